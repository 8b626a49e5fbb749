/* The functions whose results are exact, in all three types. */
#include <float.h>
#include <math.h>
#include <stdio.h>

#define COUNT(array) (sizeof array / sizeof array[0])

static const double samples[] = {-0.0, 0.49999999999999994, 0.5, -0.5, 1.5, 2.5, -2.75, 1000.25, 0x1p52 - 0.5, 1e18};

static void rounding(double x) {
    printf("%a: %.0f %.0f %.0f %.0f %.0f %.0f %ld %ld\n", x, floor(x), ceil(x), trunc(x), round(x), rint(x),
           nearbyint(x), lround(x), lrint(x));
    printf("  %.0f %.0f %.0f %.0f %.0f %lld\n", floorf(x), ceilf(x), truncf(x), roundf(x), rintf(x), llroundf(x));
    printf("  %.0Lf %.0Lf %.0Lf %.0Lf %.0Lf %lld\n", floorl(x), ceill(x), truncl(x), roundl(x), rintl(x), llrintl(x));
}

static void parts(double x) {
    int exponent;
    double whole, fraction = modf(x, &whole), significand = frexp(x, &exponent);
    printf("  %a %a %a %d %a %a\n", whole, fraction, significand, exponent, ldexp(x, -1072), scalbnf(x, 10));
    printf("  %a %a %La\n", nextafter(x, 1), nextafterf(x, -INFINITY), nextafterl(x, 0));
}

static void remainders(double x) {
    int quotient;
    double rest = remquo(x, -0.2, &quotient);
    printf("  %a %a %La %a %a %d\n", fmod(x, 0.3), fmodf(x, 7), fmodl(x, 0.3L), remainder(x, 1), rest, quotient % 8);
}

int main(void) {
    for (size_t i = 0; i < COUNT(samples); i++) {
        rounding(samples[i]);
        parts(samples[i]);
        remainders(samples[i]);
    }
    volatile double tenth = 0.1, largest = DBL_MAX, least = DBL_TRUE_MIN;
    printf("%a %a %La\n", fma(tenth, 10, -1), fmaf(tenth, 10, -1), fmal(tenth / 3.0L, 30, -1));
    printf("%a %a %a\n", fma(largest, 2, -largest), fma(least, 0.5, least), fma(tenth, -1, tenth));
    /* Each product is a tie, which the tiny addend breaks. */
    volatile double odd = 0x1p27 + 1;
    printf("%a %a\n", fma(odd, 0x1p26 + 1, least), fmaf(4097, 4097, least + 1e-30));
    printf("%a %d %d\n", fmod(largest, 3 * least), ilogb(least), ilogbl(LDBL_TRUE_MIN));
    printf("%g %g %g %d\n", fmax(tenth, NAN), fmin(NAN, tenth), copysign(tenth, -0.0), !!isnan(nan("")));
    return 0;
}
