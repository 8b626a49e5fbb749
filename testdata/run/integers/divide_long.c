// Signed 64-bit division and remainder by constants, and tests of divisibility.
#include <limits.h>
#include <stdio.h>

static volatile long inputs[] = {0,
                                 1,
                                 -1,
                                 15,
                                 -15,
                                 -16,
                                 3000000000,
                                 -4294967296,
                                 1234567890123456789,
                                 -999999999999999999,
                                 LONG_MAX,
                                 LONG_MIN + 1,
                                 LONG_MIN};
#define BY(d)                                                                                 \
    do {                                                                                      \
        unsigned long digest = 0;                                                             \
        int exact = 0;                                                                        \
        for (int i = 0; i < 13; i++) {                                                        \
            long n = inputs[i];                                                               \
            digest = (digest * 31 + n / (d)) * 31 + n % (d);                                  \
            exact += n % (d) == 0;                                                            \
        }                                                                                     \
        printf("%s: %ld %ld %d %lx\n", #d, inputs[9] / (d), inputs[12] % (d), exact, digest); \
    } while (0)

int main(void) {
    BY(1);
    BY(2);
    BY(3);
    BY(5);
    BY(7);
    BY(10);
    BY(15);
    BY(16);
    BY(25);
    BY(1000000007);
    BY(1L << 31);
    BY(1L << 32);
    BY(1L << 62);
    BY(1000000000000);
    BY(LONG_MAX);
    BY(-2);
    BY(-3);
    BY(-7);
    BY(-15);
    BY(-(1L << 40));
    BY(LONG_MIN);
    return 0;
}
