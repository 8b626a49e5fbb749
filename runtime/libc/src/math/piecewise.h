/*
 * The core of the inverse trigonometric functions: a polynomial around each
 * multiple of 1/32. A piece holds the value (two doubles), the slope (a head
 * and a tail) and the coefficients of degrees 2 to 9.
 */
#pragma once

#include "constants.h"
#include "pair.h"

enum { VALUE_HI, VALUE_LO, SLOPE_HEAD, SLOPE_TAIL, CURVE, PIECE_SIZE = CURVE + 8 };

/* Evaluates the function at x, which is a head and a tail and is not negative. */
ALWAYS_INLINE struct pair piecewise(const double (*table)[PIECE_SIZE], struct pair x) {
    long i = x.hi * 32 + 0.5;
    const double *piece = table[i], *c = piece + CURVE;
    double h_head = x.hi - i * (1.0 / 32);
    double h = h_head + x.lo, h2 = h * h;
    double low = (c[0] + h * c[1]) + h2 * (c[2] + h * c[3]);
    double high = (c[4] + h * c[5]) + h2 * (c[6] + h * c[7]);
    struct pair sum = ordered_sum(piece[VALUE_HI], piece[SLOPE_HEAD] * h_head);
    double small = piece[VALUE_LO] + piece[SLOPE_HEAD] * x.lo + piece[SLOPE_TAIL] * h;
    return (struct pair){sum.hi, (sum.lo + small) + h2 * (low + h2 * h2 * high)};
}

/* Evaluates the function to about 33 bits. */
ALWAYS_INLINE double piecewise_short(const double (*table)[PIECE_SIZE], double x) {
    long i = x * 32 + 0.5;
    const double *piece = table[i], *c = piece + CURVE;
    double h = x - i * (1.0 / 32), h2 = h * h;
    double linear = piece[VALUE_HI] + h * (piece[SLOPE_HEAD] + piece[SLOPE_TAIL]);
    return linear + h2 * ((c[0] + h * c[1]) + h2 * (c[2] + h * c[3]));
}

static inline struct pair split(double x) {
    return (struct pair){head(x), x - head(x)};
}

/* Returns quarters * pi/2 + factor * angle. Each multiplier is 0, 1 or 2 in magnitude. */
static inline double turn_by(double quarters, double factor, struct pair angle) {
    struct pair sum = ordered_sum(quarters * HALF_PI_HI, factor * angle.hi);
    return sum.hi + ((sum.lo + quarters * HALF_PI_LO) + factor * angle.lo);
}
