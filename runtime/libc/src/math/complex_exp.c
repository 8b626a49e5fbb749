/* The complex exponential and the functions made of it, with the special values of C17 G.6. */
#include <complex.h>
#include <math.h>

void sincosl(long double, long double *, long double *);

/* Beyond this, exp(-x) is lost beside exp(x). */
#define DOMINANT 48

/* Returns factor * exp(x), which may be in range when exp(x) is not. */
static long double times_exp(long double factor, long double x) {
    if (factor == 0)
        return factor;
    if (!(x > 11000))
        return factor * expl(x);
    long double root = expl(x / 2);
    return factor * root * root;
}

long double complex cexpl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, sine, cosine;
    if (isinf(x) && !isfinite(y))
        return x < 0 ? CMPLXL(0, copysignl(0, y)) : CMPLXL(x, y - y);
    sincosl(y, &sine, &cosine);
    return CMPLXL(times_exp(cosine, x), times_exp(sine, x));
}

long double complex cpowl(long double complex base, long double complex exponent) {
    return cexpl(exponent * clogl(base));
}

/* Returns factor * cosh(x). A zero factor wins over an infinite or NaN x. */
static long double times_cosh(long double factor, long double x) {
    if (factor == 0 || fabsl(x) > DOMINANT)
        return times_exp(factor / 2, fabsl(x));
    return factor * coshl(x);
}

/* Returns factor * sinh(x). A zero on either side wins over a NaN on the other. */
static long double times_sinh(long double factor, long double x) {
    if (x == 0 && isnan(factor))
        return x;
    if (factor == 0 || fabsl(x) > DOMINANT)
        return copysignl(1, x) * times_cosh(factor, x);
    return factor * sinhl(x);
}

long double complex csinhl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, sine, cosine;
    if (isinf(x) && !isfinite(y))
        return CMPLXL(INFINITY, y - y);
    sincosl(y, &sine, &cosine);
    return CMPLXL(times_sinh(cosine, x), times_cosh(sine, x));
}

long double complex ccoshl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, sine, cosine;
    if (isinf(x) && !isfinite(y))
        return CMPLXL(INFINITY, y - y);
    sincosl(y, &sine, &cosine);
    return CMPLXL(times_cosh(cosine, x), times_sinh(sine, x));
}

long double complex ctanhl(long double complex z) {
    long double x = __real__ z, y = __imag__ z, sine, cosine;
    if (isinf(x) && !isfinite(y))
        return CMPLXL(copysignl(1, x), copysignl(0, y));
    if (y == 0)
        return CMPLXL(tanhl(x), y);
    if (x == 0)
        return CMPLXL(x, tanl(y));
    sincosl(y, &sine, &cosine);
    if (fabsl(x) > DOMINANT && isfinite(y))
        return CMPLXL(copysignl(1, x), times_exp(4 * sine * cosine, -2 * fabsl(x)));
    long double sinh_x = sinhl(x), norm = sinh_x * sinh_x + cosine * cosine;
    return CMPLXL(sinh_x * coshl(x) / norm, sine * cosine / norm);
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
