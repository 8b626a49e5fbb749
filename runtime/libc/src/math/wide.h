/* Numbers held as the sum of two long doubles, for results that must be right to 64 bits. */
#pragma once

#include "constants.h"
#include "extended.h"

/* lo is at most half a last place of hi, so hi alone is the rounded value. */
struct wide {
    long double hi, lo;
};

#define WIDE(x) ((struct wide){(x), 0})
#define WIDE_LN2 ((struct wide){WIDE_LN2_HI, WIDE_LN2_LO})

/* The operands are finite, and those of a product or quotient are below 2^16000. */
struct wide __wide_sum(long double a, long double b);
struct wide __wide_product(long double a, long double b);
struct wide __wide_add(struct wide a, struct wide b);
struct wide __wide_subtract(struct wide a, struct wide b);
struct wide __wide_multiply(struct wide a, struct wide b);
struct wide __wide_divide(struct wide a, struct wide b);

/*
 * Returns factor * exp(x) * 2^scale, for a finite nonzero factor. Only the product
 * overflows or underflows, in the direction that suits its sign. It leaves errno alone.
 */
long double __wide_exp(struct wide x, long double factor, int scale);

/* Returns exp(x) - 1, for |x| < 100. */
struct wide __wide_expm1(long double x);

/* Returns log(x), for a positive finite x. */
struct wide __wide_log(struct wide x);
