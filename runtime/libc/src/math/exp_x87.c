/* Exponentials that need the range or the precision of the x87. */
#include "constants.h"
#include "extended.h"

double __exp_extreme(double power, double excess, int exponent) {
    return flag_tiny(__math_narrow(__x87_scale(power + (long double)power * excess, exponent)));
}

long double __exp_extended(long double hi, long double lo) {
    double estimate = hi * LOG2_E_L;
    int k = estimate + __builtin_copysign(0.5, estimate);
    long double r = (hi - k * SHORT_LN2_HI) + (lo - k * SHORT_LN2_LO);
    return __x87_scale(1 + __x87_exp2m1(r * LOG2_E_L), k);
}
