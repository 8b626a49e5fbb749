/*
 * Domain, pole and range errors (C17 7.12.1). Volatile operands and results keep
 * the exceptions at run time, also for a caller that wants nothing else.
 */
#include <errno.h>

#include "libm.h"

double __math_invalid(void) {
    volatile double zero = 0, result = zero / zero;
    errno = EDOM;
    return result;
}

double __math_pole(double sign) {
    volatile double zero = 0, result = __builtin_copysign(1, sign) / zero;
    errno = ERANGE;
    return result;
}

double __math_overflow(double sign) {
    volatile double huge = 0x1p1000, result = __builtin_copysign(huge, sign) * huge;
    errno = ERANGE;
    return result;
}

double __math_underflow(double sign) {
    volatile double tiny = 0x1p-1000, result = __builtin_copysign(tiny, sign) * tiny;
    errno = ERANGE;
    return result;
}

double __math_narrow(long double x) {
    double rounded = x;
    if ((rounded == 0 || __builtin_isinf(rounded)) && rounded != x)
        errno = ERANGE;
    return rounded;
}

float __math_narrowf(double x) {
    float rounded = x;
    if ((rounded == 0 || __builtin_isinf(rounded)) && rounded != x)
        errno = ERANGE;
    return rounded;
}

float __math_narrow_powerf(double x) {
    if (x != 0 && __builtin_isfinite(x) && !magnitude_in(x, -149, 128))
        errno = ERANGE;
    return __math_narrowf(x);
}

long double __math_check_range(long double x) {
    if (x == 0 || __builtin_isinf(x))
        errno = ERANGE;
    return x;
}
