/* Arithmetic on pairs of long doubles, and their exponential and logarithm to about 75 bits. */
#include "wide.h"

/* Returns a + b, where a is the larger. */
static inline struct wide normalize(long double a, long double b) {
    long double hi = a + b;
    return (struct wide){hi, (a - hi) + b};
}

/* Knuth's exact sum. */
struct wide __wide_sum(long double a, long double b) {
    long double hi = a + b, b_part = hi - a;
    return (struct wide){hi, (a - (hi - b_part)) + (b - b_part)};
}

/* Returns x rounded to 32 bits (Veltkamp). */
static inline long double upper_half(long double x) {
    long double spread = x * (0x1p32L + 1);
    return spread - (spread - x);
}

/* Dekker's exact product. */
struct wide __wide_product(long double a, long double b) {
    long double a_hi = upper_half(a), a_lo = a - a_hi;
    long double b_hi = upper_half(b), b_lo = b - b_hi;
    long double hi = a * b;
    return (struct wide){hi, (a_hi * b_hi - hi) + a_hi * b_lo + a_lo * b_hi + a_lo * b_lo};
}

struct wide __wide_add(struct wide a, struct wide b) {
    struct wide sum = __wide_sum(a.hi, b.hi);
    return normalize(sum.hi, sum.lo + (a.lo + b.lo));
}

struct wide __wide_subtract(struct wide a, struct wide b) {
    return __wide_add(a, (struct wide){-b.hi, -b.lo});
}

struct wide __wide_multiply(struct wide a, struct wide b) {
    struct wide product = __wide_product(a.hi, b.hi);
    return normalize(product.hi, product.lo + (a.hi * b.lo + a.lo * b.hi));
}

struct wide __wide_divide(struct wide a, struct wide b) {
    long double quotient = a.hi / b.hi;
    struct wide back = __wide_product(quotient, b.hi);
    long double residue = (a.hi - back.hi) - back.lo + a.lo - quotient * b.lo;
    return normalize(quotient, residue / b.hi);
}

static struct wide scale_by(struct wide x, int exponent) {
    return (struct wide){__x87_scale(x.hi, exponent), __x87_scale(x.lo, exponent)};
}

/* Writes x as k log(2) + r, stores k and returns exp(r) - 1. */
static struct wide expm1_reduced(struct wide x, int *k) {
    static const long double series[] = {
        1.0L / 4,             1.0L / 20,             1.0L / 120,         1.0L / 840,
        1.0L / 6720,          1.0L / 60480,          1.0L / 604800,      1.0L / 6652800,
        1.0L / 79833600,      1.0L / 1037836800,     1.0L / 14529715200, 1.0L / 217945728000,
        1.0L / 3487131648000, 1.0L / 59281238016000,
    };
    double estimate = x.hi * LOG2_E_L;
    *k = estimate + __builtin_copysign(0.5, estimate);
    struct wide r = __wide_subtract(x, __wide_multiply(WIDE(*k), WIDE_LN2));

    /* Taylor's series is r (6 + r (3 + r (1 + r series(r))))/6. */
    struct wide sum = normalize(1, r.hi * POLYNOMIAL(series, r.hi));
    sum = __wide_add(WIDE(3), __wide_multiply(r, sum));
    sum = __wide_add(WIDE(6), __wide_multiply(r, sum));
    return __wide_divide(__wide_multiply(r, sum), WIDE(6));
}

long double __wide_exp(struct wide x, long double factor, int scale) {
    if (__builtin_fabsl(x.hi) > 30000)
        x = WIDE(__builtin_copysignl(30000, x.hi));
    int k, exponent;
    struct wide fraction = __wide_add(WIDE(1), expm1_reduced(x, &k));
    factor = __builtin_copysignl(unpack(factor, &exponent) * 0x1p-63L, factor);
    return flag_tinyl(__x87_scale(factor * fraction.hi, k + scale + exponent));
}

struct wide __wide_expm1(long double x) {
    int k;
    struct wide excess = expm1_reduced(WIDE(x), &k);
    if (k == 0)
        return excess;
    return __wide_subtract(scale_by(__wide_add(WIDE(1), excess), k), WIDE(1));
}

struct wide __wide_log(struct wide x) {
    static const long double series[] = {
        15.0L / 7,  15.0L / 9,  15.0L / 11, 15.0L / 13, 15.0L / 15, 15.0L / 17,
        15.0L / 19, 15.0L / 21, 15.0L / 23, 15.0L / 25, 15.0L / 27, 15.0L / 29,
    };
    /* Write x as 2^exponent * m, with m between the square roots of 1/2 and 2. */
    int exponent;
    if (unpack(x.hi, &exponent) > 0xb505UL << 48)
        exponent++;
    struct wide m = scale_by(x, -exponent);

    /* log(m) is 2 atanh(s), whose series is s (15 + s^2 (5 + s^2 (3 + s^2 series(s^2))))/7.5. */
    struct wide s = __wide_divide(__wide_subtract(m, WIDE(1)), __wide_add(m, WIDE(1)));
    struct wide s2 = __wide_multiply(s, s);
    struct wide sum = normalize(3, s2.hi * POLYNOMIAL(series, s2.hi));
    sum = __wide_add(WIDE(5), __wide_multiply(s2, sum));
    sum = __wide_add(WIDE(15), __wide_multiply(s2, sum));
    struct wide log_m = __wide_divide(__wide_multiply(s, sum), WIDE(7.5L));
    return __wide_add(__wide_multiply(WIDE(exponent), WIDE_LN2), log_m);
}
