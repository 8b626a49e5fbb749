// Integer rewrites that are valid, next to similar ones that wrap-around forbids.
#include <stdio.h>

static volatile unsigned inputs[] = {0, 1, 7, 0x7fffffff, 0x80000000, 0xfffffff9, 0xffffffff};

int main(void) {
    for (int i = 0; i < 7; i++) {
        unsigned u = inputs[i], v = inputs[(i + 3) % 7];
        int s = u;
        printf("%d %d %d %x %x %x %x %x", u + 1 > u, u - v > 0, u + 5 < v + 5, u * 2 / 2, u / 4 * 4,
               (u + v) - v, ~u + 1, (u & v) | (u & ~v));
        printf(" %d %d %d %d %d %d %d %d %lx\n", s / 2, s >> 1, s % 4, s & 3, s >= 1 && s <= 7,
               (int)(u - v) < 0, s < (int)v, (s & 0x80) == 0x80, (unsigned long)(u + v));
    }
    return 0;
}
