/* Extrema and positive differences. fmax and fmin take a NaN for a missing value. */
#include "extended.h"

double fmax(double x, double y) {
    return x > y || __builtin_isnan(y) ? x : y;
}

float fmaxf(float x, float y) {
    return x > y || __builtin_isnan(y) ? x : y;
}

long double fmaxl(long double x, long double y) {
    return x > y || __builtin_isnan(y) ? x : y;
}

double fmin(double x, double y) {
    return x < y || __builtin_isnan(y) ? x : y;
}

float fminf(float x, float y) {
    return x < y || __builtin_isnan(y) ? x : y;
}

long double fminl(long double x, long double y) {
    return x <= y || __builtin_isnan(y) ? x : y;
}

double fdim(double x, double y) {
    if (__builtin_islessequal(x, y))
        return 0;
    return __builtin_isfinite(x) && __builtin_isfinite(y) ? __math_check_range(x - y) : x - y;
}

float fdimf(float x, float y) {
    if (__builtin_islessequal(x, y))
        return 0;
    return __builtin_isfinite(x) && __builtin_isfinite(y) ? __math_check_range(x - y) : x - y;
}

long double fdiml(long double x, long double y) {
    if (__builtin_islessequal(x, y))
        return 0;
    return __builtin_isfinite(x) && __builtin_isfinite(y) ? __math_check_range(x - y) : x - y;
}
