/* Cube roots: a guess from the bits of the argument, refined by Halley's and Newton's methods. */
#include "extended.h"

/*
 * Returns the cube root of a positive x within the range of float. It is rounded to
 * 38 bits, fewer than are right, so that an exact root is exact in every rounding mode.
 */
static inline double cbrt_short(double x) {
    double root = from_bits(to_bits(x) / 3 + (682UL << 52) - (1UL << 47));
    for (int i = 0; i < 2; i++) {
        double cube = root * root * root;
        root *= (cube + 2 * x) / (2 * cube + x);
    }
    return from_bits((to_bits(root) + (1UL << 14)) & -(1UL << 15));
}

long double cbrtl(long double x) {
    if (x == 0 || !__builtin_isfinite(x))
        return x + x;
    int exponent;
    long double size = unpack(x, &exponent) * 0x1p-63L * (1 << (exponent + 3 * 16384) % 3);
    long double root = cbrt_short(size);
    root += (size / (root * root) - root) / 3;
    return __builtin_copysignl(__x87_scale(root, (exponent + 3 * 16384) / 3 - 16384), x);
}

double cbrt(double x) {
    if (!magnitude_in(x, -150, 150))
        return cbrtl(x);
    long double root = __builtin_copysign(cbrt_short(__builtin_fabs(x)), x);
    return root + (x / (root * root) - root) * (1.0L / 3);
}

float cbrtf(float x) {
    if (!magnitude_in(x, -150, 150))
        return x + x;
    return __builtin_copysign(cbrt_short(__builtin_fabs(x)), x);
}
