/* pow, as exp(y log x) with a logarithm of about 68 bits. */
#include "exp.h"
#include "log.h"

long double powl(long double, long double);

static inline struct pair log_precise(double x) {
    struct log_reduction reduced = log_reduce(to_bits(x));
    struct pair linear = log_linear(reduced);
    double r = reduced.r, r2 = r * r, r_head = head(r);

    /* The term -r^2/2 is too large to round, so its leading part is summed exactly. */
    struct pair sum = ordered_sum(linear.hi, -0.5 * r_head * r_head);
    double square_tail = -0.5 * (r - r_head) * (r + r_head);
    const double *c = pow_poly;
    double cubic = ((c[0] + r * c[1]) + r2 * (c[2] + r * c[3])) + r2 * r2 * ((c[4] + r * c[5]) + r2 * c[6]);
    return ordered_sum(sum.hi, (linear.lo + square_tail + sum.lo) + r * r2 * cubic);
}

/* Returns x^y for a positive normal x and a moderate y. */
static inline double pow_positive(double x, double y) {
    struct pair logarithm = log_precise(x);
    double log_head = head(logarithm.hi), y_head = head(y);
    double hi = y_head * log_head;
    double lo = (y - y_head) * log_head + y * ((logarithm.hi - log_head) + logarithm.lo);
    if (__builtin_fabs(hi) > 1000)
        return hi > 0 ? __math_overflow(1) : __math_underflow(1);
    return exp_of_sum(hi, lo);
}

/* Returns x^y for the operands that pow_positive does not take. The rare ones go to powl. */
static double pow_special(double x, double y) {
    if (y == 0)
        return 1;
    if (x == 0 && y > 0 && !__builtin_signbit(x))
        return 0;
    if (is_positive_normal(-x) && magnitude_in(y, 0, 62) && y == (long)y) {
        double magnitude = pow_positive(-x, y);
        return (long)y & 1 ? -magnitude : magnitude;
    }
    return __math_narrow(powl(x, y));
}

double pow(double x, double y) {
    if (y == 2 && magnitude_in(x, -500, 500))
        return x * x;
    if (is_positive_normal(x) && magnitude_in(y, -64, 64))
        return pow_positive(x, y);
    return pow_special(x, y);
}

float powf(float x, float y) {
    if (y == 2 && magnitude_in(x, -60, 60))
        return x * x;
    if (is_positive_normal(x) && __builtin_isfinite(y))
        return exp_to_float(y * log_short(x));
    return __math_narrowf(pow_special(x, y));
}
