// In a loop that nothing enters, a variable's only definition is made from
// itself. Folding must not follow that round for ever.
#include <stdio.h>

static unsigned product(unsigned x, int n) {
    int done = 1;
    if (done)
        return x;
    do
        x *= 31;
    while (n--);
    return x * 5;
}

static unsigned nested(unsigned x, int n) {
    int never = 0;
    if (never) {
        do {
            do
                n--;
            while (n > (int)x);
            x += 3;
        } while (n--);
        x += 4;
    }
    return x;
}

static const char *pointer(const char *p, int n) {
    int done = 1;
    if (done)
        goto out;
    do
        p++;
    while (n--);
    p += 2;
out:
    return p;
}

int main(void) {
    printf("%u %u %s\n", product(2, 3), nested(6, 7), pointer("text", 1));
    return 0;
}
