/*
 * The gamma function and its logarithm, computed in long double. The recurrence
 * leads from a polynomial around 2 to small arguments. Stirling's series serves
 * large ones, and the reflection formula their negatives.
 */
#include "gamma_table.h"
#include "wide.h"

#define LARGE 27

/* Below this, gamma(x) is 1/x. */
#define TINY 0x1p-70L

int signgam;

static int is_pole(long double x) {
    return x <= 0 && is_integer(x);
}

/* Returns the sign of gamma(x), for a finite x that is not a pole. */
static int gamma_sign(long double x) {
    return x < 0 && __x87_fmod(x, 2) > -1 ? -1 : 1;
}

/* gamma(x) is exp(log_base) times the product if x is above 3/2, and over it otherwise. */
struct recurrence {
    long double log_base, product;
    int above;
};

static struct recurrence recur(long double x) {
    int n = (double)x + __builtin_copysign(0.5, x);
    long double t = x - n, product = 1;
    for (int i = n < 2 ? n : 2; i < (n < 2 ? 2 : n); i++)
        product *= t + i;
    return (struct recurrence){t * POLYNOMIAL(lgamma_poly, t), product, n >= 2};
}

/* Returns lgamma(x) - (x - 1/2) log(x) + x - log(2 pi)/2, for a large x. */
static long double stirling_tail(long double x) {
    if (x > 0x1p40L) /* It is lost beside the other terms, and could underflow. */
        return 0;
    long double inverse = 1 / x;
    return inverse * POLYNOMIAL(stirling_poly, inverse * inverse);
}

/* Returns |gamma(x) gamma(-x)|, which is pi/(x |sin(pi x)|), for a positive x. */
static long double reflection(long double x) {
    long double fraction = __x87_fmod(x, 1);
    return PI_L / (x * __x87_sin(PI_L * (fraction > 0.5L ? 1 - fraction : fraction)));
}

/* Returns gamma(x) for a large |x|. The logarithm is large too, so it needs more than 64 bits. */
static long double gamma_large(long double x) {
    long double size = __builtin_fabsl(x) > 2000 ? 2000 : __builtin_fabsl(x);
    struct wide sum = __wide_multiply(__wide_sum(size, -0.5L), __wide_log(WIDE(size)));
    sum = __wide_add(sum, __wide_sum(-size, stirling_tail(size)));
    sum = __wide_add(sum, (struct wide){LOG_SQRT_TWO_PI_HI, LOG_SQRT_TWO_PI_LO});
    if (x < 0)
        sum = __wide_subtract(__wide_log(WIDE(reflection(-x))), sum);
    return __math_check_range(__wide_exp(sum, gamma_sign(x), 0));
}

long double tgammal(long double x) {
    if (x == 0)
        return __math_pole(x);
    if (__builtin_isnan(x) || x == __builtin_infl())
        return x + x;
    if (is_pole(x))
        return -__math_invalid();
    if (__builtin_fabsl(x) < TINY)
        return __math_check_range(1 / x);
    if (__builtin_fabsl(x) > LARGE)
        return gamma_large(x);
    struct recurrence r = recur(x);
    long double base = __exp_extended(r.log_base, 0);
    return __math_check_range(r.above ? base * r.product : base / r.product);
}

static long double logarithm(long double x) {
    return __x87_log2(x, WIDE_LN2_HI);
}

static long double stirling(long double x) {
    return (x - 0.5L) * (logarithm(x) - 1) + ((LOG_SQRT_TWO_PI_HI - 0.5L) + stirling_tail(x));
}

long double lgammal_r(long double x, int *sign) {
    *sign = x == 0 && __builtin_signbit(x) ? -1 : 1;
    if (!__builtin_isfinite(x))
        return x * x;
    if (is_pole(x))
        return __math_pole(1);
    *sign = gamma_sign(x);
    if (x == 1 || x == 2)
        return 0;
    if (__builtin_fabsl(x) < TINY)
        return -logarithm(__builtin_fabsl(x));
    if (x > LARGE)
        return __math_check_range(stirling(x));
    if (x < -LARGE)
        return logarithm(reflection(-x)) - stirling(-x);
    struct recurrence r = recur(x);
    long double log_product = logarithm(__builtin_fabsl(r.product));
    return r.above ? r.log_base + log_product : r.log_base - log_product;
}

double tgamma(double x) {
    return flag_tiny(__math_narrow(tgammal(x)));
}

float tgammaf(float x) {
    return __math_narrowf(__math_narrow(tgammal(x)));
}

double lgamma_r(double x, int *sign) {
    return __math_narrow(lgammal_r(x, sign));
}

float lgammaf_r(float x, int *sign) {
    return __math_narrowf(lgammal_r(x, sign));
}

long double lgammal(long double x) {
    return lgammal_r(x, &signgam);
}

double lgamma(double x) {
    return lgamma_r(x, &signgam);
}

float lgammaf(float x) {
    return lgammaf_r(x, &signgam);
}
