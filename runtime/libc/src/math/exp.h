/*
 * The core of the exponentials, after Tang: x is k steps of log(2)/128 and a
 * small r, so exp(x) is a power of two times a table entry times a polynomial.
 */
#pragma once

#include "exp_table.h"
#include "libm.h"

/* Adding this rounds to an integer, which is left in the low bits of the sum. */
#define ROUNDER 0x1.8p52

/* Returns power * (1 + excess) * 2^exponent where that may be out of range or subnormal. */
double __exp_extreme(double power, double excess, int exponent);

/* Returns the table's power for k steps, with its power of two. The result must be normal. */
static inline double step_power(long k) {
    return from_bits(to_bits(exp_table[k & 127].power) + ((unsigned long)(k >> 7) << 52));
}

/* Returns 2^(k/128) exp(r), for r within half a step of zero. */
static inline double exp_reduced(long k, double r) {
    double r2 = r * r;
    double excess = (exp_table[k & 127].error + r) + r2 * (exp_poly[0] + r * exp_poly[1]) +
                    r2 * r2 * (exp_poly[2] + r * exp_poly[3]);
    if ((unsigned long)(k + 960 * 128) > 2 * 960 * 128)
        return __exp_extreme(exp_table[k & 127].power, excess, k >> 7);
    double power = step_power(k);
    return power + power * excess;
}

/* Returns exp(hi + lo), for |hi| < 2^13 and lo far smaller than a step. */
static inline double exp_of_sum(double hi, double lo) {
    double rounded = hi * EXP_STEPS_PER_UNIT + ROUNDER;
    double steps = rounded - ROUNDER;
    double r = (hi - steps * EXP_STEP_HI) + (lo + steps * -EXP_STEP_LO);
    return exp_reduced((int)to_bits(rounded), r);
}

/* Returns 2^(k/128) exp(r) to about 36 bits. The result must be normal. */
static inline double exp_reduced_short(long k, double r) {
    return step_power(k) * ((1 + r) + r * r * (expf_poly[0] + r * expf_poly[1]));
}

/* Returns exp(x) to about 36 bits, for |x| < 700. */
static inline double exp_short(double x) {
    double rounded = x * EXP_STEPS_PER_UNIT + ROUNDER;
    double r = x - (rounded - ROUNDER) * (EXP_STEP_HI + EXP_STEP_LO);
    return exp_reduced_short((int)to_bits(rounded), r);
}
