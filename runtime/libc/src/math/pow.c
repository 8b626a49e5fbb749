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

/* Reports whether y has at most 11 significant bits, like nearly every exponent that gives an exact power. */
static inline int is_short(double y) {
    return to_bits(y) << 22 == 0;
}

/*
 * Reports whether x^y, for a moderate y, could be exact while the rounding is
 * directed. The slightest error would then put the result a whole place out.
 */
static inline int needs_exactness(double x, double y) {
    return is_short(y) && x != 1 && 1 + y * 0x1p-120 != 1 - y * 0x1p-120;
}

/* Leaves x^y to powl. As in glibc, a result beyond exp(1024) or its inverse is an error in any rounding mode. */
__attribute__((noinline)) static double pow_carefully(double x, double y) {
    long double power = powl(x, y), size = __builtin_fabsl(power);
    if (size > 0x1.4p1477L && __builtin_isfinite(size))
        return __math_overflow(power < 0 ? -1 : 1);
    if (size < 0x1.ap-1478L && size != 0)
        return __math_underflow(power < 0 ? -1 : 1);
    return flag_tiny(__math_narrow(power));
}

/* Returns x^y, given its logarithm and sign, where that may be out of range or must be exact. */
__attribute__((noinline)) static double pow_beyond(double x, double y, double logarithm, double sign) {
    if (__builtin_fabs(logarithm) < 1025)
        return pow_carefully(x, y);
    return logarithm > 0 ? __math_overflow(sign) : __math_underflow(sign);
}

/* Returns x^y, which has the given sign, for a normal x of the given size and a moderate y. */
static inline double pow_normal(double x, double size, double y, double sign) {
    struct pair logarithm = log_precise(size);
    double log_head = head(logarithm.hi), y_head = head(y);
    double hi = y_head * log_head;
    double lo = (y - y_head) * log_head + y * ((logarithm.hi - log_head) + logarithm.lo);
    if (__builtin_fabs(hi) > 708 || needs_exactness(x, y))
        return pow_beyond(x, y, hi, sign);
    return sign * exp_of_sum(hi, lo);
}

/* Returns x^y unless x is positive and normal and y is moderate. */
static double pow_special(double x, double y) {
    if (y == 0)
        return 1;
    if (x == 0 && y > 0 && !__builtin_signbit(x))
        return 0;
    if (is_positive_normal(-x) && magnitude_in(y, 0, 62) && __builtin_trunc(y) == y)
        return pow_normal(x, -x, y, (long)y & 1 ? -1 : 1);
    return pow_carefully(x, y);
}

double pow(double x, double y) {
    if (y == 2 && magnitude_in(x, -500, 500))
        return x * x;
    if (is_positive_normal(x) && magnitude_in(y, -64, 64))
        return pow_normal(x, x, y, 1);
    return pow_special(x, y);
}

__attribute__((noinline)) static float powf_special(float x, float y) {
    return __math_narrow_powerf(pow(x, y));
}

float powf(float x, float y) {
    if (y == 2 && magnitude_in(x, -60, 60))
        return x * x;
    /* Zero and the infinities are short. */
    if (!is_positive_normal(x) || (is_short(y) && (!magnitude_in(y, -64, 64) || needs_exactness(x, y))))
        return powf_special(x, y);
    double logarithm = y * log_short(x);
    return __builtin_fabs(logarithm) < 87 ? exp_short(logarithm) : powf_special(x, y);
}
