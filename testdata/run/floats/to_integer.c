// Floating values truncate towards zero into every integer type that holds them.
#include <limits.h>
#include <stdint.h>
#include <stdio.h>

static volatile double inputs[] = {0,
                                   -0.9,
                                   0.9,
                                   1.5,
                                   -1.5,
                                   127.9,
                                   -128.9,
                                   255.5,
                                   65535.5,
                                   -2147483648.0,
                                   2147483520.0,
                                   3e9,
                                   4294967040.0,
                                   -9e18,
                                   9223372036854775808.0,
                                   1.8e19};
#define TO(T, low, high, format)           \
    if (x > low - 1.0L && x < high + 1.0L) \
    printf(" " format "/" format, (T)x, (T)(float)x)

int main(void) {
    for (int i = 0; i < 16; i++) {
        double x = inputs[i];
        printf("%g:", x);
        TO(int8_t, -128, 127, "%d");
        TO(uint8_t, 0, 255, "%d");
        TO(short, -32768, 32767, "%d");
        TO(uint16_t, 0, 65535, "%d");
        TO(int, INT_MIN, INT_MAX, "%d");
        TO(unsigned, 0, UINT_MAX, "%u");
        TO(long, LONG_MIN, LONG_MAX, "%ld");
        TO(uint64_t, 0, ULONG_MAX, "%lu");
        putchar('\n');
    }
    printf("%u %lu %d\n", (unsigned)4e9, (unsigned long)1e19, (int)-7.9f);
    return 0;
}
