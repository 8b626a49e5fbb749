/* powl, which also settles the special cases of pow and powf (C17 F.10.4.4). */
#include "wide.h"

static int is_integer(long double x) {
    return __x87_rint(x) == x;
}

/* Returns x^y for an x that is neither negative nor NaN, and a y that is neither zero nor NaN. */
static long double power_of_magnitude(long double x, long double y) {
    if (x == 1)
        return 1;
    if (x == 0 && y < 0 && __builtin_isfinite(y))
        return __math_pole(1);
    if (x == 0 || __builtin_isinf(x) || __builtin_isinf(y))
        return (x > 1) == (y > 0) ? __builtin_infl() : 0;

    /* Any larger exponent is as sure to take the result out of range. */
    if (__builtin_fabsl(y) > 0x1p80L)
        y = __builtin_copysignl(0x1p80L, y);
    return __wide_exp(__wide_multiply(WIDE(y), __wide_log(WIDE(x))), 0);
}

long double powl(long double x, long double y) {
    if (y == 0 || x == 1)
        return 1;
    if (__builtin_isnan(x) || __builtin_isnan(y))
        return x + y;
    if (x < 0 && __builtin_isfinite(x) && !is_integer(y))
        return __math_invalid();
    long double magnitude = power_of_magnitude(__builtin_fabsl(x), y);
    int negative = __builtin_signbit(x) && is_integer(y) && !is_integer(y / 2);
    return negative ? -magnitude : magnitude;
}
