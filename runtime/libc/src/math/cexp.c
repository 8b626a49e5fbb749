/*
 * cexp and cpow in double and float. Each step rounds to the type of the
 * result, as in glibc, so that programs print the same digits.
 */

double _Complex clog(double _Complex);
float _Complex clogf(float _Complex);
long double _Complex cexpl(long double _Complex);
double exp(double);
float expf(float);
void sincos(double, double *, double *);
void sincosf(float, float *, float *);

double _Complex cexp(double _Complex z) {
    if (!(__builtin_fabs(__real__ z) < 708) || !__builtin_isfinite(__imag__ z))
        return cexpl(z);
    double radius = exp(__real__ z), sine, cosine;
    sincos(__imag__ z, &sine, &cosine);
    return __builtin_complex(radius * cosine, radius * sine);
}

float _Complex cexpf(float _Complex z) {
    if (!(__builtin_fabsf(__real__ z) < 87) || !__builtin_isfinite(__imag__ z))
        return cexpl(z);
    float radius = expf(__real__ z), sine, cosine;
    sincosf(__imag__ z, &sine, &cosine);
    return __builtin_complex(radius * cosine, radius * sine);
}

double _Complex cpow(double _Complex base, double _Complex exponent) {
    return cexp(exponent * clog(base));
}

float _Complex cpowf(float _Complex base, float _Complex exponent) {
    return cexpf(exponent * clogf(base));
}
