/* Logarithms in long double, and the inverse hyperbolic functions, which rest on them. */
#include "wide.h"

/* Beyond this, 1 is lost beside x^2. */
#define LARGE 0x1p33L

/* Returns factor * log2(x). As in glibc, a negative x gives the NaN with a clear sign bit. */
static long double logarithm(long double x, long double factor) {
    if (x == 0)
        return __math_pole(-1);
    if (__builtin_isless(x, 0.0L))
        return -__math_invalid();
    return __x87_log2(x, factor);
}

long double logl(long double x) {
    return logarithm(x, WIDE_LN2_HI);
}

long double log2l(long double x) {
    return logarithm(x, 1);
}

long double log10l(long double x) {
    return logarithm(x, LOG10_2_L);
}

/* Returns log(1 + x) for a finite x > -1. The second term makes up for the rounding of 1 + x. */
static long double log_one_plus(long double x) {
    if (__builtin_fabsl(x) < 1 / LARGE)
        return __builtin_fabsl(x) < 1 / (LARGE * LARGE) ? flag_tinyl(x) : x - x * x / 2;
    if (x > LARGE * LARGE)
        return __x87_log2(x, WIDE_LN2_HI);
    long double sum = 1 + x;
    return __x87_log2(sum, WIDE_LN2_HI) + (x - (sum - 1)) / sum;
}

long double log1pl(long double x) {
    if (__builtin_islessequal(x, -1.0L))
        return x == -1 ? __math_pole(-1) : __math_invalid();
    return !__builtin_isfinite(x) ? x : log_one_plus(x);
}

long double asinhl(long double x) {
    long double size = __builtin_fabsl(x);
    if (!__builtin_isfinite(x) || size < 1 / LARGE)
        return flag_tinyl(x);
    if (size > LARGE)
        return __builtin_copysignl(logarithm(size, WIDE_LN2_HI) + WIDE_LN2_HI, x);
    return __builtin_copysignl(log_one_plus(size + x * x / (1 + __builtin_sqrtl(1 + x * x))), x);
}

long double acoshl(long double x) {
    if (__builtin_isless(x, 1.0L))
        return __math_invalid();
    if (__builtin_isnan(x) || x > LARGE)
        return logarithm(x, WIDE_LN2_HI) + WIDE_LN2_HI;
    if (x == 1)
        return 0;
    long double excess = x - 1;
    return log_one_plus(excess + __builtin_sqrtl(excess * (x + 1)));
}

long double atanhl(long double x) {
    long double size = __builtin_fabsl(x);
    if (__builtin_isnan(x) || size < 1 / LARGE)
        return flag_tinyl(x);
    if (size >= 1)
        return size == 1 ? __math_pole(x) : __math_invalid();
    return __builtin_copysignl(log_one_plus(2 * size / (1 - size)) / 2, x);
}

double asinh(double x) {
    return flag_tiny(asinhl(x));
}

double acosh(double x) {
    return acoshl(x);
}

double atanh(double x) {
    return flag_tiny(atanhl(x));
}

float asinhf(float x) {
    return flag_tinyf(asinhl(x));
}

float acoshf(float x) {
    return acoshl(x);
}

float atanhf(float x) {
    return flag_tinyf(atanhl(x));
}
