// Unsigned 32- and 64-bit division and remainder by constants, including those with wide multipliers.
#include <limits.h>
#include <stdint.h>
#include <stdio.h>

static volatile unsigned long inputs[] = {0,
                                          1,
                                          6,
                                          7,
                                          1000,
                                          0x7fffffff,
                                          0x80000000,
                                          0xfffffffe,
                                          0xffffffff,
                                          0x100000000,
                                          0xdeadbeefcafef00d,
                                          LONG_MAX,
                                          1ul << 63,
                                          ULONG_MAX - 1,
                                          ULONG_MAX};
#define BY(T, d)                                                                               \
    do {                                                                                       \
        unsigned long digest = 0;                                                              \
        for (int i = 0; i < 15; i++) {                                                         \
            T n = inputs[i], below = n - n % (T)(d)-1;                                         \
            digest = (digest * 31 + n / (T)(d)) * 31 + n % (T)(d) + below / (T)(d);            \
        }                                                                                      \
        printf("%s / %s: %lu %lx\n", #T, #d, (unsigned long)((T)inputs[14] / (T)(d)), digest); \
    } while (0)
#define BOTH(d)      \
    BY(uint32_t, d); \
    BY(uint64_t, d)

int main(void) {
    BOTH(1);
    BOTH(2);
    BOTH(3);
    BOTH(5);
    BOTH(7);
    BOTH(10);
    BOTH(14);
    BOTH(19);
    BOTH(28);
    BOTH(255);
    BOTH(641);
    BOTH(4096);
    BOTH(1000000007);
    BOTH(0x7fffffff);
    BOTH(0x80000000);
    BOTH(0x80000001);
    BOTH(0xffffffff);
    BY(uint64_t, 1ul << 32);
    BY(uint64_t, 0x100000001);
    BY(uint64_t, 10000000000000000000u);
    BY(uint64_t, 1ul << 63);
    BY(uint64_t, LONG_MAX);
    BY(uint64_t, ULONG_MAX);
    return 0;
}
