/* Remainders, which are always exact. */
#include "extended.h"

static int is_domain_error(long double x, long double y) {
    return !__builtin_isunordered(x, y) && (y == 0 || __builtin_isinf(x));
}

static long double truncated_remainder(long double x, long double y) {
    return is_domain_error(x, y) ? __math_invalid() : __x87_fmod(x, y);
}

long double fmodl(long double x, long double y) {
    return truncated_remainder(x, y);
}

static inline unsigned long significand_of(double x) {
    return (to_bits(x) & ((1UL << 52) - 1)) | 1UL << 52;
}

double fmod(double x, double y) {
    if (__builtin_isless(__builtin_fabs(x), __builtin_fabs(y)))
        return x;
    if (!__builtin_isfinite(x) || !magnitude_in(y, -960, 1024))
        return truncated_remainder(x, y);

    /* Long division of the significands, by as many bits at a time as a word has to spare. */
    enum { SPARE_BITS = 11 };
    unsigned long y_exponent = to_bits(y) >> 52 & 0x7ff;
    long gap = (to_bits(x) >> 52 & 0x7ff) - y_exponent;
    unsigned long rest = significand_of(x), divisor = significand_of(y);
    for (; gap > SPARE_BITS; gap -= SPARE_BITS)
        rest = (rest << SPARE_BITS) % divisor;
    rest = (rest << gap) % divisor;
    return __builtin_copysign((long)rest * from_bits((y_exponent - 52) << 52), x);
}

float fmodf(float x, float y) {
    return fmod(x, y);
}

/* Returns x - n y for the integer n nearest to x/y, and stores the sign and low bits of n. */
static long double nearest_remainder(long double x, long double y, int *quotient) {
    long double divisor = __builtin_fabsl(y);
    if (__builtin_isunordered(x, y))
        return x + y;
    if (divisor > 0x1p16000L && __builtin_isfinite(divisor)) { /* Its multiples could overflow. */
        *quotient = 0;
        return __builtin_fabsl(x) < 1 ? x : nearest_remainder(x * 0x1p-400L, y * 0x1p-400L, quotient) * 0x1p400L;
    }
    long double rest = __x87_fmod(x, 8 * divisor);
    if (__builtin_isnan(rest))
        return rest;

    int n = 0;
    rest = __builtin_fabsl(rest);
    for (int bit = 4; bit > 0; bit /= 2) {
        if (rest >= bit * divisor) {
            rest -= bit * divisor;
            n += bit;
        }
    }
    if (__builtin_isfinite(divisor) && (2 * rest > divisor || (2 * rest == divisor && n % 2 == 1))) {
        rest -= divisor;
        n++;
    }
    *quotient = (x < 0) != (y < 0) ? -n : n;
    if (rest == 0)
        return __builtin_copysignl(0, x);
    return x < 0 ? -rest : rest;
}

long double remquol(long double x, long double y, int *quotient) {
    return nearest_remainder(x, y, quotient);
}

double remquo(double x, double y, int *quotient) {
    return nearest_remainder(x, y, quotient);
}

float remquof(float x, float y, int *quotient) {
    return nearest_remainder(x, y, quotient);
}

long double remainderl(long double x, long double y) {
    int quotient;
    return is_domain_error(x, y) ? __math_invalid() : nearest_remainder(x, y, &quotient);
}

double remainder(double x, double y) {
    return remainderl(x, y);
}

float remainderf(float x, float y) {
    return remainderl(x, y);
}
