// Sparse and clustered cases at the limits of signed and unsigned types.
#include <limits.h>
#include <stdio.h>

static int by_long(long n) {
    switch (n) {
    case LONG_MIN:
        return 1;
    case -4294967296:
        return 2;
    case -1:
        return 3;
    case 0:
        return 4;
    case 1:
        return 5;
    case 2:
        return 6;
    case 3:
        return 7;
    case 0x80000000:
        return 8;
    case 0x100000001:
        return 9;
    case LONG_MAX:
        return 10;
    }
    return 0;
}

static int by_unsigned(unsigned n) {
    switch (n) {
    case 0:
        return 1;
    case 0x7fffffff:
        return 2;
    case 0x80000000:
        return 3;
    case -4:
        return 4;
    case -3:
        return 5;
    case -2:
        return 6;
    case -1:
        return 7;
    }
    return 0;
}

static int by_char(signed char c) {
    switch (c) {
    case -1:
        return 1;
    case 255:
        return 2;
    case 0:
        return 3;
    }
    return 0;
}

static volatile unsigned long centres[] = {0,        2, -3, 0x80000000, 0x100000000, -0x100000000,
                                           1ul << 63};

int main(void) {
    for (int i = 0; i < 7; i++) {
        for (int d = -1; d <= 1; d++) {
            unsigned long n = centres[i] + d;
            printf("%lx: %d %d %d\n", n, by_long(n), by_unsigned(n), by_char(n));
        }
    }
    return 0;
}
