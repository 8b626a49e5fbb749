// Omitted members are zeroed each time that a declaration is reached.
#include <stdio.h>
#include <string.h>

struct record {
    char c;
    long l;
    double d;
    void *p;
    int bits : 5;
    short tail[9];
};

int main(void) {
    for (int i = 1; i < 4; i++) {
        int numbers[100] = {i, [50] = i};
        struct record r = {.l = i};
        char text[40] = "hi";
        long sum = 0;
        for (int k = 0; k < 100; k++)
            sum += numbers[k] + text[k % 40] + r.tail[k % 9];
        printf("%ld %d %ld %g %d %d\n", sum, r.c, r.l, r.d, r.p == NULL, r.bits);
        memset(numbers, 1, sizeof numbers);
        memset(&r, 1, sizeof r);
        memset(text, 1, sizeof text);
    }
    return 0;
}
