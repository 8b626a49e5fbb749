/* Reading the exponent of a number. */
#include "extended.h"

static long double split_exponent(long double x, int *exponent) {
    *exponent = 0;
    if (x == 0 || !__builtin_isfinite(x))
        return x + x;
    long double fraction = unpack(x, exponent) * 0x1p-64L;
    ++*exponent;
    return __builtin_copysignl(fraction, x);
}

long double frexpl(long double x, int *exponent) {
    return split_exponent(x, exponent);
}

double frexp(double x, int *exponent) {
    if (!magnitude_in(x, -1022, 1024))
        return split_exponent(x, exponent);
    *exponent = (int)(to_bits(x) >> 52 & 0x7ff) - 1022;
    return from_bits((to_bits(x) & ~(0x7ffUL << 52)) | 1022UL << 52);
}

float frexpf(float x, int *exponent) {
    return frexp(x, exponent);
}

static int integer_exponent(long double x) {
    if (x == 0 || !__builtin_isfinite(x)) {
        __math_invalid();
        return __builtin_isinf(x) ? 2147483647 : -2147483647 - 1;
    }
    int exponent;
    unpack(x, &exponent);
    return exponent;
}

int ilogbl(long double x) {
    return integer_exponent(x);
}

int ilogb(double x) {
    return integer_exponent(x);
}

int ilogbf(float x) {
    return integer_exponent(x);
}

static long double floating_exponent(long double x) {
    if (x == 0)
        return -1 / __builtin_fabsl(x);
    return __builtin_isfinite(x) ? integer_exponent(x) : x * x;
}

long double logbl(long double x) {
    return floating_exponent(x);
}

double logb(double x) {
    return floating_exponent(x);
}

float logbf(float x) {
    return floating_exponent(x);
}
