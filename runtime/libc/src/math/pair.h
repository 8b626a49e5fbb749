/* Numbers held as the sum of two doubles, for results that must round correctly. */
#pragma once

#include "libm.h"

struct pair {
    double hi, lo;
};

/* The head of x is its leading 26 bits. The product of two heads is exact. */
static inline double head(double x) {
    return from_bits(to_bits(x) & -(1UL << 27));
}

/* Returns a + b exactly, provided that a is a multiple of b's last place (Dekker). */
static inline struct pair ordered_sum(double a, double b) {
    double hi = a + b;
    return (struct pair){hi, (a - hi) + b};
}

/* Returns n/d as a head and a tail. d.lo must be about a last place of d.hi at most. */
static inline struct pair divide(struct pair n, struct pair d) {
    double inverse = 1 / d.hi;
    double quotient = head(n.hi * inverse);
    double d_head = head(d.hi);
    double residue = (n.hi - quotient * d_head) + (n.lo - quotient * ((d.hi - d_head) + d.lo));
    return (struct pair){quotient, residue * inverse};
}
