/* The error function and its complement, computed in long double. */
#include "erf_table.h"
#include "extended.h"

/* Returns erf(x), for |x| <= 1/2. */
static long double erf_near_zero(long double x) {
    if (__builtin_fabsl(x) < 0x1p-40L) /* The other terms could underflow. */
        return x == 0 ? x : flag_tinyl(x * (1 + erf_poly[0]));
    return x + x * POLYNOMIAL(erf_poly, x * x);
}

/* Returns erfc(x), for 1/2 <= x <= 128. */
static long double erfc_positive(long double x) {
    const long double *row = erfc_table[(x >= 1) + (x >= 2) + (x >= 4)];
    int terms = sizeof erfc_table[0] / sizeof *row - 1;
    long double factor = horner(row + 1, terms, 1 / x - row[0]) / x;
    long double x_head = (float)x; /* Its square is exact. */
    return factor * __exp_extended(-x_head * x_head, (x_head - x) * (x_head + x));
}

long double erfl(long double x) {
    long double size = __builtin_fabsl(x);
    if (__builtin_isnan(x) || size < 0.5L)
        return erf_near_zero(x);
    return __builtin_copysignl(size > 7 ? 1 : 1 - erfc_positive(size), x);
}

long double erfcl(long double x) {
    if (__builtin_fabsl(x) < 0x1p-70L)
        return 1 - x;
    if (__builtin_isnan(x) || x < 0.5L)
        return 1 - erfl(x);
    if (__builtin_isinf(x))
        return 0;
    if (x < 107)
        return __math_check_range(flag_tinyl(erfc_positive(x)));
    __math_underflow(1);
    return erfc_positive(x > 128 ? 128 : x);
}

double erf(double x) {
    return flag_tiny(erfl(x));
}

double erfc(double x) {
    return x >= 28 && __builtin_isfinite(x) ? __math_underflow(1) : flag_tiny(__math_narrow(erfcl(x)));
}

float erff(float x) {
    return flag_tinyf(erfl(x));
}

float erfcf(float x) {
    return __math_narrowf(erfc(x));
}
