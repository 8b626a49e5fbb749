/* Fused multiply-add, computed with integers and rounded once in the current mode. */
#include <fenv.h>

#include "extended.h"

typedef unsigned __int128 uint128;

/*
 * The number (high + low/2^64) * 2^(exponent - 127). The last bit of low is
 * sticky: it is set if any bit was lost below it.
 */
struct exact {
    uint128 high;
    unsigned long low;
    int exponent, negative;
};

/* Shifts the digits right until the exponent is the given one, which is no smaller. */
static void raise_exponent(struct exact *x, int exponent) {
    int count = exponent - x->exponent;
    x->exponent = exponent;
    for (count = count > 192 ? 192 : count; count > 0; count -= 63) {
        int step = count > 63 ? 63 : count;
        int lost = x->low << (64 - step) != 0;
        x->low = (unsigned long)x->high << (64 - step) | x->low >> step | lost;
        x->high >>= step;
    }
}

/* Shifts the digits of a nonzero x left until the top bit is set. */
static void normalize(struct exact *x) {
    while (x->high >> 127 == 0) {
        int step = __builtin_clzl((unsigned long)(x->high >> 64) | 1);
        x->high = x->high << step | x->low >> (64 - step);
        x->low <<= step;
        x->exponent -= step;
    }
}

static struct exact add(struct exact a, struct exact b) {
    int exponent = (a.exponent > b.exponent ? a.exponent : b.exponent) + 1;
    raise_exponent(&a, exponent);
    raise_exponent(&b, exponent);
    if (a.high < b.high || (a.high == b.high && a.low < b.low)) {
        struct exact larger = b;
        b = a;
        a = larger;
    }
    if (a.negative == b.negative) {
        a.low += b.low;
        a.high += b.high + (a.low < b.low);
    } else {
        a.high -= b.high + (a.low < b.low);
        a.low -= b.low;
    }
    return a;
}

/* Rounds a normalized x to the given precision, as if exponents below the given one did not exist. */
static long double round_exact(struct exact x, int digits, int min_exponent, int *inexact) {
    int exponent = x.exponent < min_exponent ? min_exponent : x.exponent;
    raise_exponent(&x, exponent + 64 - digits);
    unsigned long whole = x.high >> 64, fraction = x.high;
    int quarters = fraction >> 62 | (fraction << 2 != 0 || x.low != 0);
    *inexact = quarters != 0;

    /* With the top bit set there is no room for a fraction, so the x87 rounds as it adds. */
    long double sign = x.negative ? -1 : 1;
    long double offset = whole >> 63 ? 0 : 0x1p63L;
    long double rounded = (sign * (whole + offset) + sign * quarters / 4) - sign * offset;
    return __builtin_copysignl(__x87_scale(rounded, x.exponent - 63), sign);
}

/* Reports whether a normalized x is below 2^min_exponent even after rounding to the full precision. */
static int is_tiny(struct exact x, int digits, int min_exponent) {
    if (x.exponent != min_exponent - 1)
        return x.exponent < min_exponent;
    int inexact;
    x.exponent = -1;
    return __builtin_fabsl(round_exact(x, digits, -1, &inexact)) < 1;
}

static long double multiply_add(long double x, long double y, long double z, int digits, int min_exponent) {
    if (x == 0 || y == 0 || !__builtin_isfinite(x) || !__builtin_isfinite(y))
        return x * y + z;
    if (!__builtin_isfinite(z))
        return z + z;

    int x_exponent, y_exponent;
    struct exact sum = {.negative = (x < 0) != (y < 0)};
    sum.high = (uint128)unpack(x, &x_exponent) * unpack(y, &y_exponent);
    sum.exponent = x_exponent + y_exponent + 1;
    if (z != 0) {
        struct exact addend = {.negative = z < 0};
        addend.high = (uint128)unpack(z, &addend.exponent) << 64;
        sum = add(sum, addend);
    }
    if (sum.high == 0 && sum.low == 0)
        return z - z; /* The zero whose sign suits the rounding mode. */

    int inexact;
    normalize(&sum);
    long double rounded = round_exact(sum, digits, min_exponent, &inexact);
    if (inexact && is_tiny(sum, digits, min_exponent))
        feraiseexcept(FE_UNDERFLOW);
    return rounded;
}

long double fmal(long double x, long double y, long double z) {
    return multiply_add(x, y, z, 64, -16382);
}

double fma(double x, double y, double z) {
    return multiply_add(x, y, z, 53, -1022);
}

float fmaf(float x, float y, float z) {
    /* The product is exact, so only a sum that lands on a tie or a subnormal float can round twice. */
    double sum = (double)x * y + z;
    if (magnitude_in(sum, -126, 128) && (to_bits(sum) & 0x1fffffff) != 0x10000000)
        return sum;
    return multiply_add(x, y, z, 24, -126);
}
