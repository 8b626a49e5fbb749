/* Exponentials to bases e, 2 and 10. */
#include "exp.h"
#include "pair.h"

long double exp10l(long double);

/* The exponential, to any of the bases, of an x that is tiny, huge or not finite. */
static double exp_special(double x) {
    if (__builtin_isnan(x) || __builtin_fabs(x) < 1)
        return 1 + x;
    if (__builtin_isinf(x))
        return x > 0 ? x : 0;
    return x > 0 ? __math_overflow(1) : __math_underflow(1);
}

double exp(double x) {
    if (!magnitude_in(x, -60, 10))
        return exp_special(x);
    return exp_of_sum(x, -0.0); /* Unlike 0, adding -0.0 changes nothing and compiles to nothing. */
}

double exp2(double x) {
    if (!magnitude_in(x, -60, 10) && !(x < -1000 && x > -1075))
        return exp_special(x);
    double rounded = x + ROUNDER / 128;
    double fraction = x - (rounded - ROUNDER / 128);
    return exp_reduced((int)to_bits(rounded), fraction * EXP_LN2);
}

double exp10(double x) {
    if (!magnitude_in(x, -60, 11))
        return magnitude_in(x, 0, 1024) ? __math_narrow(exp10l(x)) : exp_special(x);
    double x_head = head(x);
    return exp_of_sum(x_head * EXP_LN10_HI, (x - x_head) * EXP_LN10_HI + x * EXP_LN10_LO);
}

/* Returns exp(x) as a float. */
static inline float exp_to_float(double x) {
    if (__builtin_isless(__builtin_fabs(x), 87.0))
        return exp_short(x);
    if (!__builtin_isfinite(x))
        return __builtin_isless(x, 0.0) ? 0 : x + x;
    return __math_narrow_powerf(exp_short(x > 200 ? 200 : x < -200 ? -200 : x));
}

float expf(float x) {
    return exp_to_float(x);
}

float exp2f(float x) {
    if (!__builtin_isless(__builtin_fabsf(x), 126.0f))
        return __math_narrow_powerf(exp2(x));
    double rounded = x + ROUNDER / 128;
    return exp_reduced_short((int)to_bits(rounded), (x - (rounded - ROUNDER / 128)) * EXP_LN2);
}

float exp10f(float x) {
    return exp_to_float(x * (EXP_LN10_HI + EXP_LN10_LO));
}
