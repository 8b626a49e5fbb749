// Conversions between long double and every other arithmetic type.
#include <limits.h>
#include <stdio.h>

static volatile unsigned long integers[] = {0,        200,      0xffffffff, 0x20000000000001,
                                            LONG_MAX, ULONG_MAX};
static volatile long double reals[] = {0.99L, 100.5L, 1 + 0x1p-24L + 0x1p-60L,
                                       127.999999999999999L};

int main(void) {
    for (int i = 0; i < 6; i++) {
        unsigned long n = integers[i];
        long double u = n, s = (long)n;
        printf("%.0Lf %.0Lf %.0Lf %.0Lf %.0Lf %lu %ld\n", u, s, (long double)(unsigned)n,
               (long double)(int)n, (long double)(signed char)n, (unsigned long)u, (long)s);
    }
    for (int i = 0; i < 4; i++) {
        long double x = reals[i];
        printf("%a %a %d %d %d %u %d\n", (float)x, (double)x, (int)-x, (short)x, (char)x,
               (unsigned)(x * 3e7), (_Bool)x);
    }
    return 0;
}
