/* The complex functions in double and float, which round the result in long double. */
#include <complex.h>

#include "libm.h"

static inline double complex narrow(long double complex z) {
    return CMPLX(flag_tiny(__real__ z), flag_tiny(__imag__ z));
}

static inline float complex narrowf(long double complex z) {
    return CMPLXF(flag_tinyf(__real__ z), flag_tinyf(__imag__ z));
}

double complex cacos(double complex z) {
    return narrow(cacosl(z));
}

float complex cacosf(float complex z) {
    return narrowf(cacosl(z));
}

double complex cacosh(double complex z) {
    return narrow(cacoshl(z));
}

float complex cacoshf(float complex z) {
    return narrowf(cacoshl(z));
}

double complex casin(double complex z) {
    return narrow(casinl(z));
}

float complex casinf(float complex z) {
    return narrowf(casinl(z));
}

double complex casinh(double complex z) {
    return narrow(casinhl(z));
}

float complex casinhf(float complex z) {
    return narrowf(casinhl(z));
}

double complex catan(double complex z) {
    return narrow(catanl(z));
}

float complex catanf(float complex z) {
    return narrowf(catanl(z));
}

double complex catanh(double complex z) {
    return narrow(catanhl(z));
}

float complex catanhf(float complex z) {
    return narrowf(catanhl(z));
}

double complex ccos(double complex z) {
    return narrow(ccosl(z));
}

float complex ccosf(float complex z) {
    return narrowf(ccosl(z));
}

double complex ccosh(double complex z) {
    return narrow(ccoshl(z));
}

float complex ccoshf(float complex z) {
    return narrowf(ccoshl(z));
}

double complex clog(double complex z) {
    return narrow(clogl(z));
}

float complex clogf(float complex z) {
    return narrowf(clogl(z));
}

double complex csin(double complex z) {
    return narrow(csinl(z));
}

float complex csinf(float complex z) {
    return narrowf(csinl(z));
}

double complex csinh(double complex z) {
    return narrow(csinhl(z));
}

float complex csinhf(float complex z) {
    return narrowf(csinhl(z));
}

double complex csqrt(double complex z) {
    return narrow(csqrtl(z));
}

float complex csqrtf(float complex z) {
    return narrowf(csqrtl(z));
}

double complex ctan(double complex z) {
    return narrow(ctanl(z));
}

float complex ctanf(float complex z) {
    return narrowf(ctanl(z));
}

double complex ctanh(double complex z) {
    return narrow(ctanhl(z));
}

float complex ctanhf(float complex z) {
    return narrowf(ctanhl(z));
}
