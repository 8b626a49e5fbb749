// Multiplication by constants that invite shifts, lea and negation.
#include <stdio.h>

static volatile unsigned long inputs[] = {0, 1, -1, 0x80000000, 0x123456789abcdef};
#define BY(k)                                                                            \
    do {                                                                                 \
        printf("%s:", #k);                                                               \
        for (int i = 0; i < 5; i++)                                                      \
            printf(" %x/%lx", (unsigned)inputs[i] * (unsigned)(k), inputs[i] * (k) + i); \
        putchar('\n');                                                                   \
    } while (0)

int main(void) {
    BY(0);
    BY(1);
    BY(-1);
    BY(2);
    BY(3);
    BY(5);
    BY(7);
    BY(9);
    BY(10);
    BY(15);
    BY(17);
    BY(24);
    BY(45);
    BY(127);
    BY(128);
    BY(-8);
    BY(-9);
    BY(0x7fffffff);
    BY(0x80000000);
    BY(-0x80000000L);
    BY(0x100000001);
    BY(1ul << 63);
    return 0;
}
