/*
 * The complex square root, logarithm and inverse trigonometric functions, with
 * the special values of C17 G.6. The formulas are those of Kahan's "Branch Cuts
 * for Complex Elementary Functions".
 */
#include <complex.h>
#include <math.h>

#include "wide.h"

/* Beyond this, 1 is lost beside a square. */
#define LARGE 0x1p34L

/* Returns an even power by which to scale x + yi so that its squares are well in range. */
static int safe_scale(long double x, long double y) {
    long double size = fabsl(x) + fabsl(y);
    return size > 0x1p7000L ? -10000 : size < 0x1p-7000L ? 10000 : 0;
}

long double complex csqrtl(long double complex z) {
    long double x = __real__ z, y = __imag__ z;
    if (isinf(y))
        return CMPLXL(INFINITY, y);
    if (x == 0 && y == 0)
        return CMPLXL(0, y);
    int scale = safe_scale(x, y);
    long double width = __x87_scale(fabsl(x), scale), height = __x87_scale(y, scale);
    long double larger = __x87_scale(sqrtl((width + hypotl(width, height)) / 2), -scale / 2);
    long double smaller = fabsl(y) / (2 * larger);
    return x < 0 ? CMPLXL(smaller, copysignl(larger, y)) : CMPLXL(larger, copysignl(smaller, y));
}

/* Returns log|x + yi|. The squares are exact, so it is accurate near the unit circle too. */
static long double log_modulus(long double x, long double y) {
    if (!isfinite(x) || !isfinite(y))
        return hypotl(x, y);
    if (x == 0 && y == 0)
        return -1 / fabsl(x);
    int scale = safe_scale(x, y);
    x = __x87_scale(x, scale);
    y = __x87_scale(y, scale);
    struct wide norm = __wide_add(__wide_product(x, x), __wide_product(y, y));
    return __wide_log(norm).hi / 2 - scale * WIDE_LN2_HI;
}

long double complex clogl(long double complex z) {
    long double x = __real__ z, y = __imag__ z;
    return CMPLXL(log_modulus(x, y), __x87_atan2(y, x));
}

static int is_large_or_nan(long double x, long double y) {
    return !isless(fabsl(x) + fabsl(y), LARGE);
}

/* Returns the imaginary part of asin(x + yi), which is minus that of acos. */
static long double asin_imaginary(long double x, long double y) {
    if (is_large_or_nan(x, y))
        return copysignl(log_modulus(x, y) + WIDE_LN2_HI, y);
    long double complex below = csqrtl(CMPLXL(1 - x, -y)), above = csqrtl(CMPLXL(1 + x, y));
    return asinhl(__real__ below * __imag__ above - __imag__ below * __real__ above);
}

/* Returns the c for which asin(x + yi) has the real part atan2(x, c), and acos has atan2(c, x). */
static long double adjacent_side(long double x, long double y) {
    if (x == 0)
        return 1;
    if (is_large_or_nan(x, y))
        return fabsl(y);
    long double complex below = csqrtl(CMPLXL(1 - x, -y)), above = csqrtl(CMPLXL(1 + x, y));
    return __real__ below * __real__ above - __imag__ below * __imag__ above;
}

long double complex casinl(long double complex z) {
    long double x = __real__ z, y = __imag__ z;
    return CMPLXL(__x87_atan2(x, adjacent_side(x, y)), asin_imaginary(x, y));
}

long double complex cacosl(long double complex z) {
    long double x = __real__ z, y = __imag__ z;
    return CMPLXL(__x87_atan2(adjacent_side(x, y), x), -asin_imaginary(x, y));
}

long double complex cacoshl(long double complex z) {
    long double complex angle = cacosl(z);
    return CMPLXL(fabsl(__imag__ angle), copysignl(__real__ angle, __imag__ z));
}

long double complex catanhl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, width = fabsl(x);
    long double right_angle = isnan(y) ? y : copysignl(PI_L / 2, y);
    if (isinf(x) || isinf(y))
        return CMPLXL(copysignl(0, x), right_angle);
    if (x == 0)
        return CMPLXL(x, atanl(y));
    if (width + fabsl(y) > LARGE * LARGE) {
        long double half_modulus = hypotl(x / 2, y / 2);
        return CMPLXL(x / 4 / half_modulus / half_modulus, right_angle);
    }

    long double gap = 1 - width, real;
    if (gap == 0 && fabsl(y) < 1 / LARGE)
        real = (WIDE_LN2_HI - log_modulus(0, y)) / 2;
    else
        real = log1pl(4 * width / (gap * gap + y * y)) / 4;
    return CMPLXL(copysignl(real, x), __x87_atan2(2 * y, gap * (1 + width) - y * y) / 2);
}

/* Reflection in the diagonal exchanges an odd function's circular and hyperbolic forms. */
static long double complex swap(long double complex z) {
    return CMPLXL(__imag__ z, __real__ z);
}

long double complex casinhl(long double complex z) {
    return swap(casinl(swap(z)));
}

long double complex catanl(long double complex z) {
    return swap(catanhl(swap(z)));
}
