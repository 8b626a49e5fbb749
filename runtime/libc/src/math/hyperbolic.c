/* expm1 and the hyperbolic functions, which are rational in it. */
#include "exp.h"
#include "pair.h"

long double coshl(long double);
long double expm1l(long double);
long double sinhl(long double);

/* Returns exp(x) - 1, for |x| < 64. */
static inline struct pair expm1_pair(double x) {
    long k = x * EXP_STEPS_PER_UNIT + __builtin_copysign(0.5, x);
    double r_hi = x - k * EXP_STEP_HI, r_lo = k * -EXP_STEP_LO;
    double r = r_hi + r_lo, r2 = r * r;
    const double *c = expm1_poly;
    double curve = r2 * ((c[0] + r * c[1]) + r2 * ((c[2] + r * c[3]) + r2 * c[4]));
    double error = exp_table[k & 127].error;

    /* The result is (power - 1) + power * r + small terms. */
    double power = step_power(k), power_head = head(power), r_head = head(r_hi);
    struct pair base = k > 0 ? ordered_sum(power, -1) : ordered_sum(-1, power);
    struct pair sum = ordered_sum(base.hi, power_head * r_head);
    double small = ((r_hi - r_head) + r_lo) + (error + error * r) + curve;
    return ordered_sum(sum.hi, (base.lo + sum.lo + (power - power_head) * r_head) + power * small);
}

/* Returns a + b, for positive a and b. */
static inline struct pair add_positive(struct pair a, double b) {
    struct pair sum = ordered_sum(a.hi > b ? a.hi : b, a.hi > b ? b : a.hi);
    return (struct pair){sum.hi, sum.lo + a.lo};
}

/* Returns (a + b)/2, for a.hi >= b.hi >= 0. */
static inline double mean(struct pair a, struct pair b) {
    struct pair sum = ordered_sum(a.hi, b.hi);
    return 0.5 * (sum.hi + (sum.lo + a.lo + b.lo));
}

double expm1(double x) {
    if (magnitude_in(x, -54, 6))
        return expm1_pair(x).hi;
    if (x > 0x1.62e42fefa39efp9 /* log(DBL_MAX) */ && __builtin_isfinite(x))
        return __math_overflow(1);
    return __builtin_fabs(x) < 1 ? flag_tiny(x) : __math_narrow(expm1l(x));
}

double sinh(double x) {
    if (!magnitude_in(x, -27, 6))
        return __builtin_fabs(x) < 1 ? flag_tiny(x) : __math_narrow(sinhl(x));
    struct pair e = expm1_pair(__builtin_fabs(x));
    return __builtin_copysign(mean(e, divide(e, add_positive(e, 1))), x);
}

double cosh(double x) {
    if (!magnitude_in(x, -27, 6))
        return __builtin_fabs(x) < 1 ? 1 : __math_narrow(coshl(x));
    struct pair e = add_positive(expm1_pair(__builtin_fabs(x)), 1);
    return mean(e, divide((struct pair){1, 0}, e));
}

double tanh(double x) {
    if (!magnitude_in(x, -27, 5))
        return __builtin_isgreater(__builtin_fabs(x), 1.0) ? __builtin_copysign(1, x) : flag_tiny(x);
    struct pair e = expm1_pair(2 * __builtin_fabs(x));
    struct pair ratio = divide(e, add_positive(e, 2));
    return __builtin_copysign(ratio.hi + ratio.lo, x);
}

float expm1f(float x) {
    return magnitude_in(x, -54, 6) ? expm1(x) : flag_tinyf(__math_narrow_powerf(expm1(x)));
}

float sinhf(float x) {
    if (!magnitude_in(x, -3, 6))
        return flag_tinyf(__math_narrowf(sinh(x)));
    double e = exp_short(x);
    return 0.5 * (e - 1 / e);
}

float coshf(float x) {
    if (!magnitude_in(x, -27, 6))
        return __math_narrowf(cosh(x));
    double e = exp_short(x);
    return 0.5 * (e + 1 / e);
}

float tanhf(float x) {
    if (!magnitude_in(x, -3, 5))
        return flag_tinyf(tanh(x));
    double e = exp_short(2.0 * x);
    return (e - 1) / (e + 1);
}
