/* Exponentials and hyperbolic functions in long double. */
#include "wide.h"

/* Below this, x^2 is lost beside x. Above the other, exp(-x) is lost beside 1. */
#define NEGLIGIBLE 0x1p-66L
#define DOMINANT 48

static long double exponential(long double x, struct wide log_base) {
    if (!__builtin_isfinite(x))
        return __builtin_isless(x, 0.0L) ? 0 : x + x;
    if (__builtin_fabsl(x) < NEGLIGIBLE / 4)
        return 1 + x;
    struct wide power = __builtin_fabsl(x) > 0x1p20L ? WIDE(x) : __wide_multiply(WIDE(x), log_base);
    return __math_check_range(__wide_exp(power, 1, 0));
}

long double expl(long double x) {
    return exponential(x, WIDE(1));
}

long double exp2l(long double x) {
    if (__builtin_fabsl(x) < 0x1p20L && is_integer(x))
        return __math_check_range(flag_tinyl(__x87_scale(1, x)));
    return exponential(x, WIDE_LN2);
}

long double exp10l(long double x) {
    return exponential(x, (struct wide){WIDE_LN10_HI, WIDE_LN10_LO});
}

long double expm1l(long double x) {
    if (__builtin_isnan(x) || __builtin_fabsl(x) < NEGLIGIBLE)
        return flag_tinyl(x);
    if (__builtin_fabsl(x) > 2 * DOMINANT)
        return x < 0 ? -1 : expl(x);
    return __wide_expm1(x).hi;
}

long double sinhl(long double x) {
    long double size = __builtin_fabsl(x);
    if (!__builtin_isfinite(x) || size < NEGLIGIBLE)
        return flag_tinyl(x);
    if (size > DOMINANT)
        return __math_check_range(__wide_exp(WIDE(size), __builtin_copysignl(1, x), -1));
    struct wide e = __wide_expm1(size);
    struct wide twice = __wide_add(e, __wide_divide(e, __wide_add(e, WIDE(1))));
    return __builtin_copysignl(twice.hi / 2, x);
}

long double coshl(long double x) {
    long double size = __builtin_fabsl(x);
    if (!__builtin_isfinite(x))
        return x * x;
    if (size < NEGLIGIBLE)
        return 1;
    if (size > DOMINANT)
        return __math_check_range(__wide_exp(WIDE(size), 1, -1));
    struct wide e = __wide_add(__wide_expm1(size), WIDE(1));
    return __wide_add(e, __wide_divide(WIDE(1), e)).hi / 2;
}

long double tanhl(long double x) {
    long double size = __builtin_fabsl(x);
    if (__builtin_isnan(x) || size < NEGLIGIBLE)
        return flag_tinyl(x);
    if (size > DOMINANT)
        return __builtin_copysignl(1, x);
    struct wide e = __wide_expm1(2 * size);
    return __builtin_copysignl(__wide_divide(e, __wide_add(e, WIDE(2))).hi, x);
}
