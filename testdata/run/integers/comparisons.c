// Every comparison as a value and as a branch, with mixed signedness and width.
#include <limits.h>
#include <stdint.h>
#include <stdio.h>

static volatile long inputs[] = {0, 1, -1, 128, INT_MAX, INT_MIN, UINT_MAX, LONG_MIN, LONG_MAX};
#define COMPARE(A, B)                                                                     \
    do {                                                                                  \
        unsigned long values = 0, branches = 0;                                           \
        for (int i = 0; i < 81; i++) {                                                    \
            A a = inputs[i / 9];                                                          \
            B b = inputs[i % 9];                                                          \
            values = values * 67 + (a < b) + 2 * (a <= b) + 4 * (a == b) + 8 * (a != b) + \
                     16 * (a >= b) + 32 * (a > b);                                        \
            if (a < b)                                                                    \
                branches = branches * 3 + 1;                                              \
            if (a >= b)                                                                   \
                branches ^= i;                                                            \
            if (a > 127)                                                                  \
                branches += 7;                                                            \
            if (-1 <= b)                                                                  \
                branches *= 5;                                                            \
        }                                                                                 \
        printf("%s %s: %lx %lx\n", #A, #B, values, branches);                             \
    } while (0)

int main(void) {
    COMPARE(int, int);
    COMPARE(int, unsigned);
    COMPARE(unsigned, unsigned);
    COMPARE(long, unsigned);
    COMPARE(int, uint64_t);
    COMPARE(long, long);
    COMPARE(uint64_t, uint64_t);
    COMPARE(int8_t, uint8_t);
    COMPARE(short, uint16_t);
    COMPARE(char, unsigned);
    COMPARE(_Bool, int);
    return 0;
}
