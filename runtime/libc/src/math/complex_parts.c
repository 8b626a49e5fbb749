/* The parts of a complex number. */

double atan2(double, double);
double hypot(double, double);
float atan2f(float, float);
float hypotf(float, float);
long double atan2l(long double, long double);
long double hypotl(long double, long double);

double creal(double _Complex z) {
    return __real__ z;
}

float crealf(float _Complex z) {
    return __real__ z;
}

long double creall(long double _Complex z) {
    return __real__ z;
}

double cimag(double _Complex z) {
    return __imag__ z;
}

float cimagf(float _Complex z) {
    return __imag__ z;
}

long double cimagl(long double _Complex z) {
    return __imag__ z;
}

double cabs(double _Complex z) {
    return hypot(__real__ z, __imag__ z);
}

float cabsf(float _Complex z) {
    return hypotf(__real__ z, __imag__ z);
}

long double cabsl(long double _Complex z) {
    return hypotl(__real__ z, __imag__ z);
}

double carg(double _Complex z) {
    return atan2(__imag__ z, __real__ z);
}

float cargf(float _Complex z) {
    return atan2f(__imag__ z, __real__ z);
}

long double cargl(long double _Complex z) {
    return atan2l(__imag__ z, __real__ z);
}

double _Complex conj(double _Complex z) {
    return __builtin_complex(__real__ z, -__imag__ z);
}

float _Complex conjf(float _Complex z) {
    return __builtin_complex(__real__ z, -__imag__ z);
}

long double _Complex conjl(long double _Complex z) {
    return __builtin_complex(__real__ z, -__imag__ z);
}

long double _Complex cprojl(long double _Complex z) {
    if (__builtin_isinf(__real__ z) || __builtin_isinf(__imag__ z))
        return __builtin_complex(__builtin_infl(), __builtin_copysignl(0, __imag__ z));
    return z;
}

double _Complex cproj(double _Complex z) {
    return cprojl(z);
}

float _Complex cprojf(float _Complex z) {
    return cprojl(z);
}
