/* The complex exponential and the functions made of it, with the special values of C17 G.6. */
#include <complex.h>
#include <fenv.h>
#include <math.h>

#include "wide.h"

void sincosl(long double, long double *, long double *);

/* Beyond this, exp(-x) is lost beside exp(x). */
#define DOMINANT 48

/* Returns factor * exp(x) * 2^scale, which may be in range when exp(x) is not. A zero factor wins over any x. */
static long double times_exp(long double factor, long double x, int scale) {
    if (factor == 0)
        return factor;
    if (!isfinite(x))
        return factor * expl(x);
    return __wide_exp(WIDE(fabsl(x) < 0x1p-70L ? 0 : x), factor, scale);
}

/* Like sincosl, but a tiny angle does not underflow: its product with another factor may be in range. */
static void sine_and_cosine(long double angle, long double *sine, long double *cosine) {
    *sine = angle;
    *cosine = 1;
    if (fabsl(angle) > 0x1p-70L)
        sincosl(angle, sine, cosine);
}

/* The result where there is none. For a NaN operand Annex G makes the exception optional, and this follows glibc. */
static long double complex invalid(void) {
    feraiseexcept(FE_INVALID);
    return CMPLXL(NAN, NAN);
}

long double complex cexpl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, sine, cosine;
    if (isinf(x) && !isfinite(y))
        return x < 0 ? CMPLXL(0, copysignl(0, y)) : CMPLXL(x, y - y);
    if (!isfinite(y) || (isnan(x) && y != 0))
        return isnan(x) && isnan(y) ? CMPLXL(NAN, NAN) : invalid();
    sine_and_cosine(y, &sine, &cosine);
    if (x == 0)
        return CMPLXL(cosine, flag_tinyl(sine));
    return CMPLXL(times_exp(cosine, x, 0), times_exp(sine, x, 0));
}

long double complex cpowl(long double complex base, long double complex exponent) {
    return cexpl(exponent * clogl(base));
}

/* Returns factor * cosh(x). A zero factor wins over an infinite or NaN x. */
static long double times_cosh(long double factor, long double x) {
    if (factor == 0 || fabsl(x) > DOMINANT)
        return times_exp(factor, fabsl(x), -1);
    return flag_tinyl(factor * coshl(x));
}

/* Likewise returns factor * sinh(x). */
static long double times_sinh(long double factor, long double x) {
    if (factor == 0 || fabsl(x) > DOMINANT)
        return times_cosh(isless(x, 0) || (x == 0 && signbit(x)) ? -factor : factor, x);
    return flag_tinyl(factor * sinhl(x));
}

long double complex csinhl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, sine, cosine;
    if (!isfinite(y) && (x == 0 || isinf(x)))
        return CMPLXL(x == 0 ? x : INFINITY, y - y);
    if (!isfinite(y))
        return isnan(x) ? CMPLXL(NAN, NAN) : invalid();
    sine_and_cosine(y, &sine, &cosine);
    return CMPLXL(times_sinh(cosine, x), times_cosh(sine, x));
}

long double complex ccoshl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, sine, cosine;
    if (!isfinite(y) && isnan(x))
        return CMPLXL(NAN, NAN);
    if (!isfinite(y))
        return isinf(x) ? CMPLXL(INFINITY, y - y) : CMPLXL(y - y, x == 0 ? 0 : NAN);
    sine_and_cosine(y, &sine, &cosine);
    return CMPLXL(times_cosh(cosine, x), times_sinh(sine, x));
}

long double complex ctanhl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, sine, cosine;
    if (isinf(x) && !isfinite(y))
        return CMPLXL(copysignl(1, x), copysignl(0, y));
    if (!isfinite(y))
        return CMPLXL(x == 0 ? x : NAN, fabsl(y - y));
    if (y == 0)
        return CMPLXL(tanhl(x), y);
    if (x == 0)
        return CMPLXL(x, tanl(y));
    sine_and_cosine(y, &sine, &cosine);
    if (fabsl(x) > DOMINANT) {
        long double decay = fabsl(x) > 0x1p20L ? -fabsl(x) : -2 * fabsl(x); /* Twice the one could overflow. */
        return CMPLXL(copysignl(1, x), times_exp(sine * cosine, decay, 2));
    }
    long double sinh_x = sinhl(x), norm = cosine * cosine + (is_negligible(sinh_x, cosine) ? 0 : sinh_x * sinh_x);
    return CMPLXL(flag_tinyl(sinh_x * coshl(x) / norm), flag_tinyl(sine * cosine / norm));
}

/* Reflection in the diagonal turns an odd hyperbolic function into the circular one. */
static long double complex swap(long double complex z) {
    return CMPLXL(__imag__ z, __real__ z);
}

long double complex csinl(long double complex z) {
    return swap(csinhl(swap(z)));
}

long double complex ctanl(long double complex z) {
    return swap(ctanhl(swap(z)));
}

long double complex ccosl(long double complex z) {
    return ccoshl(CMPLXL(-__imag__ z, __real__ z));
}
