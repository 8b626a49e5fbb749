// Results that are exact stay exact in every rounding mode, and the values that
// Annex F fixes raise no exception. glibc rounds some of the former a place out.
// oracle: none
#define _GNU_SOURCE
#include <complex.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdio.h>

static volatile double one = 1;

#define SHOW(value) printf(" %La", (long double)(value))
#define UNARY(fn, x) SHOW(fn##f(one * (x))), SHOW(fn(one * (x))), SHOW(fn##l(one * (x)))
#define BINARY(fn, x, y) SHOW(fn##f(one * (x), y)), SHOW(fn(one * (x), y)), SHOW(fn##l(one * (x), y))

int main(void) {
    static const int modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
    for (int i = 0; i < 4; i++) {
        fesetround(modes[i]);
        UNARY(exp2, 10), UNARY(exp2, -20), UNARY(log2, 8), UNARY(log2, 0x1p-140), puts("");
        UNARY(cbrt, -27), BINARY(hypot, 3, 4), BINARY(pow, 4, 0.5), puts("");
        BINARY(pow, 2, -10), BINARY(pow, -3, 3), BINARY(pow, 10, 6), puts("");

        feclearexcept(FE_ALL_EXCEPT);
        UNARY(log, 1), UNARY(log2, 1), UNARY(log10, 1), UNARY(acos, 1), UNARY(acosh, 1), UNARY(lgamma, 1), puts("");
        UNARY(exp, 0), UNARY(cos, 0), UNARY(cosh, 0), UNARY(erf, -0.0), puts("");
        BINARY(pow, 1, 3), BINARY(pow, 1.5, 0), BINARY(hypot, -FLT_MAX, 0), UNARY(round, -0.25);
        printf(" flags %#x\n", fetestexcept(FE_ALL_EXCEPT));
    }

    volatile double complex zero = 0, two = 2, quotient;
    quotient = zero / two;
    printf("%#x", fetestexcept(FE_DIVBYZERO));
    quotient = two / zero;
    printf(" %#x\n", fetestexcept(FE_DIVBYZERO));
}
