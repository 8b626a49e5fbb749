/* Multiplying by a power of two. */
#include "extended.h"

static long double scale_long_double(long double x, long n) {
    if (x == 0 || !__builtin_isfinite(x))
        return x + x;
    /* Any larger count is as sure to take the result out of range. */
    enum { LIMIT = 40000 };
    return __math_check_range(__x87_scale(x, n > LIMIT ? LIMIT : n < -LIMIT ? -LIMIT : n));
}

static inline double scale_double(double x, long n) {
    if (magnitude_in(x, -500, 500) && n >= -500 && n <= 500)
        return x * from_bits((unsigned long)(1023 + n) << 52);
    return __math_narrow(scale_long_double(x, n));
}

long double ldexpl(long double x, int n) {
    return scale_long_double(x, n);
}

double ldexp(double x, int n) {
    return scale_double(x, n);
}

float ldexpf(float x, int n) {
    return __math_narrowf(scale_double(x, n));
}

long double scalbnl(long double x, int n) {
    return scale_long_double(x, n);
}

double scalbn(double x, int n) {
    return scale_double(x, n);
}

float scalbnf(float x, int n) {
    return __math_narrowf(scale_double(x, n));
}

long double scalblnl(long double x, long n) {
    return scale_long_double(x, n);
}

double scalbln(double x, long n) {
    return scale_double(x, n);
}

float scalblnf(float x, long n) {
    return __math_narrowf(scale_double(x, n));
}
