/* powl, which also settles the special cases of pow and powf (C17 F.10.4.4). */
#include "wide.h"

/* Returns the odd integer that is a finite positive x times 2^-*exponent. */
static unsigned long odd_part(long double x, int *exponent) {
    unsigned long significand = unpack(x, exponent);
    int zeros = __builtin_ctzl(significand);
    *exponent += zeros - 63;
    return significand >> zeros;
}

/* Returns odd^n if that is an integer of 64 bits, and otherwise zero. */
static unsigned long integer_power(unsigned long odd, int n) {
    unsigned long power = 1;
    for (; odd > 1 && n != 0; n--) {
        if (n < 0 || __builtin_mul_overflow(power, odd, &power))
            return 0;
    }
    return power;
}

/* Returns sign * x^y for a finite positive x other than 1, and a finite nonzero y. */
static long double finite_power(long double x, long double y, long double sign) {
    if (y == 0.5L)
        return __builtin_sqrtl(x);
    if (__builtin_fabsl(y) < 0x1p15L && is_integer(y)) {
        int exponent, n = y;
        unsigned long exact = integer_power(odd_part(x, &exponent), n);
        if (exact != 0)
            return flag_tinyl(__x87_scale(sign * exact, exponent * n));
    }

    /* Any larger exponent is as sure to take the result out of range, and any smaller to leave it at 1. */
    if (__builtin_fabsl(y) > 0x1p80L)
        y = __builtin_copysignl(0x1p80L, y);
    if (__builtin_fabsl(y) < 0x1p-100L)
        y = __builtin_copysignl(0x1p-100L, y);
    return __wide_exp(__wide_multiply(WIDE(y), __wide_log(WIDE(x))), sign, 0);
}

long double powl(long double x, long double y) {
    if (y == 0 || x == 1)
        return 1;
    if (__builtin_isnan(x) || __builtin_isnan(y))
        return x + y;
    if (x < 0 && __builtin_isfinite(x) && !is_integer(y))
        return __math_invalid();

    long double size = __builtin_fabsl(x);
    long double sign = __builtin_signbit(x) && is_integer(y) && !is_integer(y / 2) ? -1 : 1;
    if (size == 1)
        return sign;
    if (size == 0 && y < 0 && __builtin_isfinite(y))
        return __math_pole(sign);
    if (size == 0 || __builtin_isinf(size) || __builtin_isinf(y))
        return sign * ((size > 1) == (y > 0) ? __builtin_infl() : 0);
    return __math_check_range(finite_power(size, y, sign));
}
