/*
 * The core of the inverse trigonometric functions: a polynomial around each
 * multiple of 1/32. A piece holds the value (two doubles), the slope (a head
 * and a tail) and the coefficients of degrees 2 to 9.
 */
#pragma once

#include "constants.h"
#include "pair.h"

enum { VALUE_HI, VALUE_LO, SLOPE_HEAD, SLOPE_TAIL, CURVE, PIECE_SIZE = CURVE + 8 };

/* Returns the i for which i/32 is nearest to x, in any rounding mode, and stores i/32. x is from 0 to 1. */
ALWAYS_INLINE long nearest_piece(double x, double *centre) {
    enum { PLACE = 46 }; /* of the bit that is worth 1/32, in a number from 2 to 4 */
    double shifted = x + (2 + 1.0 / 64);
    *centre = from_bits(to_bits(shifted) & -(1UL << PLACE)) - 2;
    return to_bits(shifted) >> PLACE & 63;
}

/* Evaluates a piece at the distance h from its centre, which is also h_head + h_tail. */
ALWAYS_INLINE struct pair evaluate_piece(const double *piece, double h, double h_head, double h_tail) {
    const double *c = piece + CURVE;
    double h2 = h * h;
    double low = (c[0] + h * c[1]) + h2 * (c[2] + h * c[3]);
    double high = (c[4] + h * c[5]) + h2 * (c[6] + h * c[7]);
    struct pair sum = ordered_sum(piece[VALUE_HI], piece[SLOPE_HEAD] * h_head);
    double small = piece[VALUE_LO] + piece[SLOPE_HEAD] * h_tail + piece[SLOPE_TAIL] * h;
    return (struct pair){sum.hi, (sum.lo + small) + h2 * (low + h2 * h2 * high)};
}

/* Evaluates the function at x, which is a head and a tail and is not negative. */
ALWAYS_INLINE struct pair piecewise(const double (*table)[PIECE_SIZE], struct pair x) {
    double centre;
    const double *piece = table[nearest_piece(x.hi, &centre)];
    return evaluate_piece(piece, (x.hi - centre) + x.lo, x.hi - centre, x.lo);
}

/* Evaluates the function to about 33 bits. */
ALWAYS_INLINE double piecewise_short(const double (*table)[PIECE_SIZE], double x) {
    double centre;
    const double *piece = table[nearest_piece(x, &centre)], *c = piece + CURVE;
    double h = x - centre, h2 = h * h;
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
