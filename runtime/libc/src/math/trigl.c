/* Trigonometry in long double. The x87 reduces arguments poorly, so it gets them reduced. */
#include "constants.h"
#include "extended.h"

long double __reduce_angle(long double x, int bits, int *steps);

/* Below this, x^2 is lost beside 1. */
#define TINY 0x1p-33L

/* Writes x as quarter turns and the rest, which it returns. That is NaN if x is not finite. */
static long double reduce(long double x, int *quarters) {
    *quarters = 0;
    if (__builtin_isinf(x))
        return __math_invalid();
    if (__builtin_isnan(x) || __builtin_fabsl(x) <= PI_L / 4)
        return x;
    return __reduce_angle(x, 2, quarters);
}

static long double sine(long double rest, int quarters) {
    long double value;
    if (__builtin_fabsl(rest) < TINY)
        value = quarters & 1 ? 1 : flag_tinyl(rest);
    else
        value = quarters & 1 ? __x87_cos(rest) : __x87_sin(rest);
    return quarters & 2 ? -value : value;
}

long double sinl(long double x) {
    int quarters;
    long double rest = reduce(x, &quarters);
    return sine(rest, quarters);
}

long double cosl(long double x) {
    int quarters;
    long double rest = reduce(x, &quarters);
    return sine(rest, quarters + 1);
}

void sincosl(long double x, long double *sin_x, long double *cos_x) {
    int quarters;
    long double rest = reduce(x, &quarters);
    *sin_x = sine(rest, quarters);
    *cos_x = sine(rest, quarters + 1);
}

long double tanl(long double x) {
    int quarters;
    long double tangent = __x87_tan(reduce(x, &quarters));
    return quarters & 1 ? -1 / tangent : tangent;
}

long double atanl(long double x) {
    return __x87_atan2(x, 1);
}

long double atan2l(long double y, long double x) {
    long double angle = __x87_atan2(y, x);
    return y != 0 && __builtin_isfinite(x) ? __math_check_range(angle) : angle;
}

/* Returns sqrt(1 - x^2). For 1 that is +0, though the difference is -0 when rounding downward. */
static long double other_side(long double x) {
    return __builtin_sqrtl(__builtin_fabsl((1 - x) * (1 + x)));
}

long double asinl(long double x) {
    if (__builtin_isgreater(__builtin_fabsl(x), 1.0L))
        return -__math_invalid();
    return __builtin_fabsl(x) >= TINY ? __x87_atan2(x, other_side(x)) : flag_tinyl(x);
}

long double acosl(long double x) {
    if (__builtin_isgreater(__builtin_fabsl(x), 1.0L))
        return -__math_invalid();
    return __x87_atan2(other_side(x), x);
}
