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

/* Returns x times a factor that is split into a head and a tail. */
static inline double change_base(struct pair x, double factor_head, double factor_tail) {
    double x_head = head(x.hi);
    double small = ((x.hi - x_head) + x.lo) * (factor_head + factor_tail) + x_head * factor_tail;
    return x_head * factor_head + small;
}

/* Returns log(x) times a split factor, for an x that is not positive and normal. */
static double log_special(double x, double factor_head, double factor_tail) {
    if (__builtin_isnan(x) || x == __builtin_inf())
        return x + x;
    if (x == 0)
        return __math_pole(-1);
    if (x < 0)
        return __math_invalid();
    return change_base(log_pair(subnormal_bits(x)), factor_head, factor_tail);
}

/* glibc's log10 of a negative number is the NaN with a clear sign bit. */
static double log10_special(double x) {
    return __builtin_isless(x, 0.0) ? -__math_invalid() : log_special(x, LOG10_E_HI, LOG10_E_LO);
}

double log(double x) {
    if (!is_positive_normal(x))
        return log_special(x, 1, 0);
    struct pair sum = log_pair(to_bits(x));
    return sum.hi + sum.lo;
}

double log2(double x) {
    if (!is_positive_normal(x))
        return log_special(x, LOG2_E_HI, LOG2_E_LO);
    return change_base(log_pair(to_bits(x)), LOG2_E_HI, LOG2_E_LO);
}

double log10(double x) {
    if (!is_positive_normal(x))
        return log10_special(x);
    return change_base(log_pair(to_bits(x)), LOG10_E_HI, LOG10_E_LO);
}

double log1p(double x) {
    if (__builtin_fabs(x) < 0x1p-30)
        return __builtin_fabs(x) < 0x1p-54 ? x : x - 0.5 * x * x;
    struct pair argument = x > 1 ? ordered_sum(x, 1) : ordered_sum(1, x);
    if (!is_positive_normal(argument.hi))
        return log_special(argument.hi, 1, 0);
    struct pair sum = log_pair(to_bits(argument.hi));
    return sum.hi + (sum.lo + argument.lo / argument.hi);
}

float logf(float x) {
    return is_positive_normal(x) ? log_short(x) : log_special(x, 1, 0);
}

float log2f(float x) {
    return is_positive_normal(x) ? log_short(x) * (LOG2_E_HI + LOG2_E_LO) : log_special(x, 1, 0);
}

float log10f(float x) {
    return is_positive_normal(x) ? log_short(x) * (LOG10_E_HI + LOG10_E_LO) : log10_special(x);
}

float log1pf(float x) {
    return log1p(x);
}
