// Signed and unsigned bit-fields truncate and extend without touching their neighbours.
#include <stdio.h>

struct fields {
    int sign : 1;
    unsigned three : 3;
    int five : 5;
    _Bool flag : 1;
    unsigned wide : 22;
    long big : 40;
    unsigned long rest : 24;
    long whole : 64;
};

static volatile long inputs[] = {0, 1, -1, 16, 0x7ffffffffe, 0x123456789abcdef};

int main(void) {
    struct fields f = {0};
    for (int i = 0; i < 6; i++) {
        long x = inputs[i];
        f.big = x;
        f.three = x;
        f.whole = x;
        f.sign = x;
        f.wide = x;
        f.flag = x;
        f.rest = ~x;
        int assigned = f.five = x;
        printf("%d %d %d %d %d %d %ld %lu %ld\n", f.sign, f.three, f.five, assigned, f.flag, f.wide,
               (long)f.big, (unsigned long)f.rest, (long)f.whole);
    }
    return 0;
}
