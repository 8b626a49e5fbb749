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

/* Returns the greater of |x| and |y|, or a NaN if either is one. */
static long double longer(long double x, long double y) {
    return isnan(x) || isgreater(fabsl(x), fabsl(y)) ? fabsl(x) : fabsl(y);
}

/*
 * Scales x + yi so that its squares are well in range, and returns the exponent of
 * the factor, which is even. A part too small to matter to the modulus becomes zero.
 */
static int make_safe(long double *x, long double *y) {
    if (has_safe_square(*x) && has_safe_square(*y))
        return 0;
    long double size = longer(*x, *y);
    int scale = size > 0x1p7000L ? -10000 : size < 0x1p-7000L ? 10000 : 0;
    *x = is_negligible(*x, size) ? 0 : __x87_scale(*x, scale);
    *y = is_negligible(*y, size) ? 0 : __x87_scale(*y, scale);
    return scale;
}

long double complex csqrtl(long double complex z) {
    long double x = __real__ z, y = __imag__ z;
    if (isinf(y))
        return CMPLXL(INFINITY, y);
    if (x == 0 && y == 0)
        return CMPLXL(0, y);
    if (isnan(y) && !isinf(x))
        return CMPLXL(NAN, NAN);
    long double width = fabsl(x), height = y;
    int scale = make_safe(&width, &height);
    long double larger = __x87_scale(sqrtl((width + hypotl(width, height)) / 2), -scale / 2);
    long double smaller = flag_tinyl(fabsl(y) / (2 * larger));
    return x < 0 ? CMPLXL(smaller, copysignl(larger, y)) : CMPLXL(larger, copysignl(smaller, y));
}

/* Returns log|x + yi|. The squares are exact, so it is accurate near the unit circle too. */
static long double log_modulus(long double x, long double y) {
    if (!isfinite(x) || !isfinite(y))
        return hypotl(x, y);
    if (x == 0 && y == 0)
        return -1 / fabsl(x);
    if (longer(x, y) == 1)
        return log1pl(fabsl(x) == 1 ? y * y : x * x) / 2;
    int scale = make_safe(&x, &y);
    struct wide norm = __wide_add(__wide_product(x, x), __wide_product(y, y));
    return __wide_log(norm).hi / 2 - scale * WIDE_LN2_HI;
}

long double complex clogl(long double complex z) {
    long double x = __real__ z, y = __imag__ z;
    return CMPLXL(log_modulus(x, y), __x87_atan2(y, x));
}

static int is_large_or_nan(long double x, long double y) {
    return !isless(longer(x, y), LARGE);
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
    return CMPLXL(fabsl(__imag__ angle), isnan(__imag__ z) ? __real__ angle : copysignl(__real__ angle, __imag__ z));
}

long double complex catanhl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, width = fabsl(x);
    long double right_angle = isnan(y) ? y : copysignl(PI_L / 2, y);
    if (isinf(x) || isinf(y))
        return CMPLXL(copysignl(0, x), right_angle);
    if (x == 0)
        return CMPLXL(x, atanl(y));
    if (isunordered(x, y))
        return CMPLXL(NAN, NAN);
    if (longer(x, y) > LARGE * LARGE) {
        long double half_modulus = hypotl(x / 2, y / 2);
        return CMPLXL(flag_tinyl(x / 4 / half_modulus / half_modulus), right_angle);
    }
    if (width == 1 && fabsl(y) < 1 / LARGE) { /* next to a pole, where y^2 could underflow */
        long double angle = y == 0 ? y : copysignl(__x87_atan2(2, -fabsl(y)) / 2, y);
        return CMPLXL(x * (WIDE_LN2_HI - log_modulus(0, y)) / 2, angle);
    }

    long double gap = 1 - width, y2 = is_negligible(y, gap) ? 0 : y * y;
    long double real = flag_tinyl(log1pl(4 * width / (gap * gap + y2)) / 4);
    return CMPLXL(copysignl(real, x), flag_tinyl(__x87_atan2(2 * y, gap * (1 + width) - y2) / 2));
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
