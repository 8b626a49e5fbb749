/* Logarithms to bases e, 2 and 10. */
#include "log.h"

/* Returns the logarithm, to about 60 bits, of the positive number with the given bits. */
static inline struct pair log_pair(long bits) {
    struct log_reduction reduced = log_reduce(bits);
    struct pair linear = log_linear(reduced);
    double r = reduced.r, r2 = r * r;
    const double *c = log_poly;
    double cubic = (c[1] + r * c[2]) + r2 * ((c[3] + r * c[4]) + r2 * c[5]);
    return (struct pair){linear.hi, (linear.lo + r2 * c[0]) + r * r2 * cubic};
}

/*
 * The factors from natural logarithms to other bases: a head, a tail and their sum.
 * The sum is a constant expression, so that every tier rounds it alike in any mode.
 */
#define BASE_E 1, 0, 1
#define BASE_2 LOG2_E_HI, LOG2_E_LO, LOG2_E_HI + LOG2_E_LO
#define BASE_10 LOG10_E_HI, LOG10_E_LO, LOG10_E_HI + LOG10_E_LO

static inline double change_base(struct pair x, double factor_head, double factor_tail, double factor) {
    double x_head = head(x.hi);
    double small = ((x.hi - x_head) + x.lo) * factor + x_head * factor_tail;
    return x_head * factor_head + small;
}

/* Reports whether x suits log_pair. For 1 that gives -0 when rounding downward. */
static inline int is_ordinary(double x) {
    return is_positive_normal(x) && to_bits(x) != to_bits(1);
}

/* Returns the logarithm of an x that is not ordinary. */
static double log_special(double x, double factor_head, double factor_tail, double factor) {
    if (__builtin_isnan(x) || x == __builtin_inf())
        return x + x;
    if (x == 1)
        return 0;
    if (x == 0)
        return __math_pole(-1);
    if (x < 0)
        return __math_invalid();
    return change_base(log_pair(subnormal_bits(x)), factor_head, factor_tail, factor);
}

/* glibc's log10 of a negative number is the NaN with a clear sign bit. */
static double log10_special(double x) {
    return __builtin_isless(x, 0.0) ? -__math_invalid() : log_special(x, BASE_10);
}

/* Reports whether x is positive and normal, and its log2 is no integer. */
static inline int is_between_powers(double x) {
    return is_positive_normal(x) && to_bits(x) << 12 != 0;
}

/* Powers of two have exact logarithms, whatever the rounding mode. */
static double log2_special(double x) {
    if (x > 0 && __builtin_isfinite(x)) {
        long bits = is_positive_normal(x) ? to_bits(x) : subnormal_bits(x);
        if ((unsigned long)bits << 12 == 0)
            return (bits >> 52) - 1023;
    }
    return log_special(x, BASE_2);
}

double log(double x) {
    if (!is_ordinary(x))
        return log_special(x, BASE_E);
    struct pair sum = log_pair(to_bits(x));
    return sum.hi + sum.lo;
}

double log2(double x) {
    if (!is_between_powers(x))
        return log2_special(x);
    return change_base(log_pair(to_bits(x)), BASE_2);
}

double log10(double x) {
    if (!is_ordinary(x))
        return log10_special(x);
    return change_base(log_pair(to_bits(x)), BASE_10);
}

/* Returns log(1 + x), for an x that is tiny, huge or not finite. */
static double log1p_special(double x) {
    if (!(__builtin_fabs(x) < 1))
        return log(x);
    return __builtin_fabs(x) < 0x1p-54 ? flag_tiny(x) : x - 0.5 * x * x;
}

double log1p(double x) {
    if (!magnitude_in(x, -30, 70))
        return log1p_special(x);
    struct pair argument = x > 1 ? ordered_sum(x, 1) : ordered_sum(1, x);
    if (!is_positive_normal(argument.hi))
        return log_special(argument.hi, BASE_E);
    struct pair sum = log_pair(to_bits(argument.hi));
    return sum.hi + (sum.lo + argument.lo / argument.hi);
}

float logf(float x) {
    return is_ordinary(x) ? log_short(x) : log_special(x, BASE_E);
}

float log2f(float x) {
    return is_between_powers(x) ? log_short(x) * (LOG2_E_HI + LOG2_E_LO) : log2_special(x);
}

float log10f(float x) {
    return is_ordinary(x) ? log_short(x) * (LOG10_E_HI + LOG10_E_LO) : log10_special(x);
}

float log1pf(float x) {
    return flag_tinyf(log1p(x));
}
