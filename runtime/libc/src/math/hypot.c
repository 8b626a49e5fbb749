/* hypot. The squares of floats fit in a double, and those of doubles in a long double. */
#include "extended.h"
#include "pair.h"

float hypotf(float x, float y) {
    if (__builtin_isinf(x) || __builtin_isinf(y))
        return __builtin_inff();
    return __math_narrowf(__builtin_sqrt((double)x * x + (double)y * y));
}

static double hypot_of_any(double x, double y) {
    if (__builtin_isinf(x) || __builtin_isinf(y))
        return __builtin_inf();
    if (__builtin_isunordered(x, y))
        return x + y;
    if (x == 0 || y == 0)
        return __builtin_fabs(x + y);
    return flag_tiny(__math_narrow(__builtin_sqrtl((long double)x * x + (long double)y * y)));
}

/* Returns x*x less the square of its head, nearly exactly. */
static inline double square_tail(double x) {
    return (x - head(x)) * (x + head(x));
}

/* Moderate numbers need no x87: one step of Newton's method corrects the plain formula. */
double hypot(double x, double y) {
    if (!magnitude_in(x, -400, 400) || !magnitude_in(y, -400, 400))
        return hypot_of_any(x, y);
    x = __builtin_fabs(x);
    y = __builtin_fabs(y);
    double a = x > y ? x : y, b = x < y ? x : y, h = __builtin_sqrt(a * a + b * b);
    double heads = (head(a) * head(a) - head(h) * head(h)) + head(b) * head(b);
    return h + (heads + ((square_tail(a) - square_tail(h)) + square_tail(b))) / (2 * h);
}

long double hypotl(long double x, long double y) {
    if (has_safe_square(x) && has_safe_square(y))
        return __builtin_sqrtl(x * x + y * y);
    if (__builtin_isinf(x) || __builtin_isinf(y))
        return __builtin_infl();
    if (__builtin_isunordered(x, y))
        return x + y;
    if (x == 0 || y == 0)
        return __builtin_fabsl(x + y);
    if (is_negligible(x, y) || is_negligible(y, x))
        return __math_check_range(__builtin_fabsl(x) + __builtin_fabsl(y));
    long double size = __builtin_fabsl(x);
    long double scale = size > 0x1p8000L ? 0x1p-10000L : size < 0x1p-8000L ? 0x1p10000L : 1;
    x *= scale;
    y *= scale;
    return __math_check_range(flag_tinyl(__builtin_sqrtl(x * x + y * y) / scale));
}
