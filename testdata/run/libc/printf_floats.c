/* The floating conversions: rounding, extremes, flags, hexadecimal and long double. */
#include <stdio.h>
#include <string.h>

static unsigned long state = 1, digest;

static unsigned long next(void) {
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

static void absorb(const char *text) {
    while (*text)
        digest = digest * 1000003 + *text++;
}

int main(void) {
    double values[] = {0, -0.0, 0.5, 1.5, 2.5, 0.125, 9.9999995, 0.00009999999, 100000, 999999.5, 1e15, 1e23, 0.1,
                       -123.456, 5e-324, 2.2250738585072014e-308, 0x1.f8p0, __builtin_inf(), -__builtin_nan("")};
    for (unsigned i = 0; i < sizeof values / sizeof *values; i++) {
        double x = values[i];
        printf("%f %.0f %#.0f %.2f %+010.1f %-9.3F| %.20f\n", x, x, x, x, x, x, x);
        printf(" %e %.0e %#.0e % 014.3E %g %.0g %#g %.17g %-9.3G|\n", x, x, x, x, x, x, x, x, x);
        printf(" %a %.0a %#.0a %.1a %020.3A %.15a\n", x, x, x, x, x, x);
        long double wide = x / 3.0L;
        printf(" %Lf %.25Le %Lg %La %.0La %.3La %La\n", wide, wide, wide, wide, wide, wide, (long double)x);
    }
    printf("%f\n%Le %Le %La %.0La\n", 1.7976931348623157e308, 1.18973149535723176502e+4932L, 0x1p-16445L, 0x1p-16445L, 15.9L);
    printf("%d\n", snprintf(NULL, 0, "%.20000f %.20000e %.20000g %#.20000g", 0.1, 0.1, 0.1, 0.1));

    for (int i = 0; i < 4000; i++) {
        char text[1400];
        unsigned long bits = next();
        double any, plain = (double)(next() % 2000000) / (1UL << next() % 24);
        int precision = next() % 22;
        memcpy(&any, &bits, sizeof any);
        sprintf(text, "%.*f %.*e %.*g %.*a", precision, any, precision, any, precision, any, precision, any);
        absorb(text);
        sprintf(text, "%.*f %.*g %.*Lf %.*Lg", precision, plain, precision, plain, precision, plain / 7.0L, precision, plain / 7.0L);
        absorb(text);
    }
    printf("%lx\n", digest);
}
