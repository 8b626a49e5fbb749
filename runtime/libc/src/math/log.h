/*
 * The core of the logarithms, after Tang: x is 2^exponent * c * (1 + r), where
 * log(c) is in a table. 1/c has only eight bits, so r is exact. The table runs
 * from c = 1 to c = 2, and its last entry cancels exactly against log(2), so
 * arguments near 1 need no path of their own.
 */
#pragma once

#include "log_table.h"
#include "pair.h"

static inline int is_positive_normal(double x) {
    return (to_bits(x) >> 52) - 1 < 0x7fe;
}

/* Returns the bits that a positive subnormal x would have if the exponent field were signed. */
static inline long subnormal_bits(double x) {
    return to_bits(x * 0x1p52) - (52UL << 52);
}

struct log_reduction {
    double exponent, r;
    const struct log_entry *entry;
};

static inline struct log_reduction log_reduce(long bits) {
    long fraction = bits & ((1L << 52) - 1);
    long i = (fraction + (1L << 44)) >> 45;
    long excess = (fraction + (1L << 52)) * log_inverse[i] - (1L << 60);
    return (struct log_reduction){(bits >> 52) - 1023, excess * 0x1p-60, &log_table[i]};
}

/* Returns the logarithm to first order in r. */
static inline struct pair log_linear(struct log_reduction x) {
    struct pair sum = ordered_sum(x.exponent * LOG_LN2_HI + x.entry->hi, x.r);
    return (struct pair){sum.hi, sum.lo + (x.exponent * LOG_LN2_LO + x.entry->lo)};
}

/* Returns log(x) to about 40 bits, for a positive normal x. */
static inline double log_short(double x) {
    struct log_reduction reduced = log_reduce(to_bits(x));
    double r = reduced.r, r2 = r * r;
    double base = reduced.exponent * (LOG_LN2_HI + LOG_LN2_LO) + (reduced.entry->hi + reduced.entry->lo);
    const double *c = logf_poly;
    return (base + r) + r2 * ((c[0] + r * c[1]) + r2 * (c[2] + r * c[3]));
}
