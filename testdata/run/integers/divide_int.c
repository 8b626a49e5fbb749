// Signed 32-bit division and remainder by constants, around multiples and at the extremes.
#include <limits.h>
#include <stdio.h>

static volatile int inputs[] = {0,          1,       -1,          6,           7,      -7,
                                -8,         99,      100,         -100,        65535,  123456789,
                                -987654321, INT_MAX, INT_MAX - 1, INT_MIN + 1, INT_MIN};
#define BY(d)                                                                    \
    do {                                                                         \
        unsigned long quotients = 0, remainders = 0;                             \
        for (int i = 0; i < 17; i++) {                                           \
            int n = inputs[i], multiple = n - n % (d),                           \
                below = multiple - (multiple > 0) + (multiple < 0);              \
            quotients = quotients * 31 + n / (d) + multiple / (d) + below / (d); \
            remainders = remainders * 31 + n % (d) + below % (d);                \
        }                                                                        \
        printf("%d: %d %lx %lx\n", d, inputs[12] / (d), quotients, remainders);  \
    } while (0)

int main(void) {
    BY(1);
    BY(2);
    BY(3);
    BY(4);
    BY(5);
    BY(6);
    BY(7);
    BY(9);
    BY(10);
    BY(11);
    BY(14);
    BY(19);
    BY(100);
    BY(641);
    BY(1024);
    BY(1000000007);
    BY(1 << 30);
    BY(INT_MAX);
    BY(-2);
    BY(-3);
    BY(-5);
    BY(-7);
    BY(-16);
    BY(-1000);
    BY(-INT_MAX);
    BY(INT_MIN);
    for (int i = 0; i < 16; i++)
        printf("%d %d\n", inputs[i] / -1, inputs[i] % -1);
    return 0;
}
