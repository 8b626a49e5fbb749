/* The x87 extended format, and the x87 instructions that the runtime provides. */
#pragma once

#include "libm.h"

union extended {
    long double value;
    struct {
        unsigned long significand;
        unsigned short sign_exponent;
    };
};

long double __x87_atan2(long double y, long double x);
long double __x87_cos(long double x);
long double __x87_exp2m1(long double x); /* 2^x - 1, for |x| <= 1 */
long double __x87_fmod(long double x, long double y);
long double __x87_log2(long double x, long double factor); /* factor * log2(x) */
long double __x87_rint(long double x);
long double __x87_scale(long double x, int n); /* x * 2^n */
long double __x87_sin(long double x);
long double __x87_tan(long double x);

/* Returns the m with its top bit set for which a finite nonzero |x| is m * 2^(*exponent - 63). */
static inline unsigned long unpack(long double x, int *exponent) {
    union extended u;
    u.value = x;
    int biased = u.sign_exponent & 0x7fff;
    int shift = __builtin_clzl(u.significand);
    *exponent = (biased == 0 ? 1 : biased) - 16383 - shift;
    return u.significand << shift;
}

static inline int biased_exponent(long double x) {
    union extended u;
    u.value = x;
    return u.sign_exponent & 0x7fff;
}

/* Reports whether x is so much smaller than y that it is lost in their sum. */
static inline int is_negligible(long double x, long double y) {
    return biased_exponent(x) + 70 < biased_exponent(y);
}

/* Reports whether x is far from zero and from infinity, even when squared. */
static inline int has_safe_square(long double x) {
    return __builtin_fabsl(x) > 0x1p-1000 && __builtin_fabsl(x) < 0x1p1000;
}

/* Returns x without its fraction. Unlike the x87's rounding, it raises no exception. */
static inline long double whole_part(long double x) {
    union extended u;
    u.value = x;
    int exponent = biased_exponent(x) - 16383;
    if (exponent < 0)
        return __builtin_copysignl(0, x);
    if (exponent < 63)
        u.significand &= -1UL << (63 - exponent);
    return u.value;
}

static inline int is_integer(long double x) {
    return whole_part(x) == x;
}

/* flag_tiny for long double. */
static inline long double flag_tinyl(long double x) {
    return __builtin_fabsl(x) < __LDBL_MIN__ ? x * __builtin_copysignl(1, x * x) : x;
}

/* Evaluates a polynomial with an even count of coefficients, lowest first, as two chains in x^2. */
static inline long double horner(const long double *coefficients, int count, long double x) {
    long double x2 = x * x, even = 0, odd = 0;
    for (int i = count - 2; i > 0; i -= 2) {
        even = even * x2 + coefficients[i];
        odd = odd * x2 + coefficients[i + 1];
    }
    return coefficients[0] + x * (coefficients[1] + x * (even + x * odd));
}

#define POLYNOMIAL(coefficients, x) horner(coefficients, sizeof coefficients / sizeof(long double), x)

/* Returns x, the rounding of a finite nonzero value, and sets errno if it is infinity or zero. */
long double __math_check_range(long double x);

/* Returns exp(hi + lo) to about a last place, for |hi| < 20000 and a small lo. */
long double __exp_extended(long double hi, long double lo);
