/* hypot. The squares of floats fit in a double, and those of doubles in a long double. */
#include "extended.h"

float hypotf(float x, float y) {
    if (__builtin_isinf(x) || __builtin_isinf(y))
        return __builtin_inff();
    return __math_narrowf(__builtin_sqrt((double)x * x + (double)y * y));
}

double hypot(double x, double y) {
    if (__builtin_isinf(x) || __builtin_isinf(y))
        return __builtin_inf();
    return __math_narrow(__builtin_sqrtl((long double)x * x + (long double)y * y));
}

long double hypotl(long double x, long double y) {
    if (__builtin_isinf(x) || __builtin_isinf(y))
        return __builtin_infl();
    long double size = __builtin_fabsl(x) + __builtin_fabsl(y);
    if (size == 0 || __builtin_isnan(size))
        return size;
    long double scale = size > 0x1p8000L ? 0x1p-10000L : size < 0x1p-8000L ? 0x1p10000L : 1;
    x *= scale;
    y *= scale;
    return __math_check_range(__builtin_sqrtl(x * x + y * y) / scale);
}
