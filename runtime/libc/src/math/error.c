/* Domain, pole and range errors (C17 7.12.1). Volatile operands keep the exceptions at run time. */
#include <errno.h>

#include "libm.h"

double __math_invalid(void) {
    volatile double zero = 0;
    errno = EDOM;
    return zero / zero;
}

double __math_pole(double sign) {
    volatile double zero = 0;
    errno = ERANGE;
    return __builtin_copysign(1, sign) / zero;
}

double __math_overflow(double sign) {
    volatile double huge = 0x1p1000;
    errno = ERANGE;
    return __builtin_copysign(huge, sign) * huge;
}

double __math_underflow(double sign) {
    volatile double tiny = 0x1p-1000;
    errno = ERANGE;
    return __builtin_copysign(tiny, sign) * tiny;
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

long double __math_check_range(long double x) {
    if (x == 0 || __builtin_isinf(x))
        errno = ERANGE;
    return x;
}
