/* The arcsine and arccosine. Near 1, acos(x) is 2 asin(sqrt((1 - x)/2)). */
#include "asin_table.h"
#include "piecewise.h"

/* The tables reach this far. */
#define STEEPEST (15.0 / 16)

/* Returns asin(x), for 0 <= x <= STEEPEST. Above 1/2, the pieces shrink with the distance from 1. */
ALWAYS_INLINE struct pair tabulated_asin(double x) {
    enum { PLACE = 48 }; /* of the bit that is worth a sixteenth of an octave */
    if (x <= 0.5)
        return piecewise(asin_table, split(x));
    unsigned long distance = to_bits(1 - x);
    double h = from_bits((distance & -(1UL << PLACE)) | 1UL << (PLACE - 1)) - (1 - x);
    const double *piece = steep_asin_table[(distance >> PLACE) - (to_bits(1 - STEEPEST) >> PLACE)];
    return evaluate_piece(piece, h, head(h), h - head(h));
}

/* Returns acos(x)/2, for 1/2 <= x < 1. */
ALWAYS_INLINE struct pair half_acos(double x) {
    double square = 0.5 - 0.5 * x;
    double root = __builtin_sqrt(square), root_head = head(root);
    double root_tail = (square - root_head * root_head) / (root + root_head);
    return piecewise(asin_table, (struct pair){root_head, root_tail});
}

static inline double half_acos_short(double x) {
    return piecewise_short(asin_table, __builtin_sqrt(0.5 - 0.5 * x));
}

/* The result for an x outside [-1, 1]. */
static double outside(double x) {
    return __builtin_isnan(x) ? x + x : -__math_invalid();
}

double asin(double x) {
    double size = __builtin_fabs(x);
    if (!magnitude_in(x, -27, 0)) {
        if (size == 1)
            return x * HALF_PI_HI;
        return __builtin_isless(size, 1.0) ? flag_tiny(x) : outside(x);
    }
    if (size > STEEPEST)
        return __builtin_copysign(turn_by(1, -2, half_acos(size)), x);
    struct pair angle = tabulated_asin(size);
    return __builtin_copysign(angle.hi + angle.lo, x);
}

double acos(double x) {
    double size = __builtin_fabs(x), sign = __builtin_copysign(1, x);
    if (!magnitude_in(x, -60, 0)) {
        if (size == 1)
            return x > 0 ? 0 : 2 * HALF_PI_HI;
        return __builtin_isless(size, 1.0) ? HALF_PI_HI : outside(x);
    }
    if (size > STEEPEST)
        return turn_by(1 - sign, 2 * sign, half_acos(size));
    return turn_by(1, -sign, tabulated_asin(size));
}

float asinf(float x) {
    double size = __builtin_fabs(x);
    if (!magnitude_in(x, -27, 0))
        return flag_tinyf(asin(x));
    if (size > 0.5)
        return __builtin_copysign(HALF_PI_HI - 2 * half_acos_short(size), x);
    return __builtin_copysign(piecewise_short(asin_table, size), x);
}

float acosf(float x) {
    double size = __builtin_fabs(x), sign = __builtin_copysign(1, x);
    if (!magnitude_in(x, -60, 0))
        return acos(x);
    if (size > 0.5)
        return (1 - sign) * HALF_PI_HI + 2 * sign * half_acos_short(size);
    return HALF_PI_HI - sign * piecewise_short(asin_table, size);
}
