/* Rounding in the current mode without the inexact exception, so with integers only. */
#include <fenv.h>

#include "extended.h"

/* Reports whether a number that is not an integer rounds away from zero. */
static int rounds_away(int negative, unsigned long whole, unsigned long fraction) {
    switch (fegetround()) {
    case FE_TONEAREST:
        return (fraction | (whole & 1)) > 1UL << 63;
    case FE_DOWNWARD:
        return negative;
    case FE_UPWARD:
        return !negative;
    default:
        return 0;
    }
}

static long double nearby_integer(long double x) {
    if (x == 0 || !__builtin_isless(__builtin_fabsl(x), 0x1p63L))
        return x;
    int exponent;
    unsigned long significand = unpack(x, &exponent);
    unsigned long whole = exponent < 0 ? 0 : significand >> (63 - exponent);
    unsigned long fraction = exponent < -1 ? 1 : significand << (exponent + 1);
    if (fraction == 0)
        return x;
    return __builtin_copysignl(whole + rounds_away(x < 0, whole, fraction), x);
}

long double nearbyintl(long double x) {
    return nearby_integer(x);
}

double nearbyint(double x) {
    return nearby_integer(x);
}

float nearbyintf(float x) {
    return nearby_integer(x);
}
