/*
 * Rounding to an integer in double and float. From 2^52 on, every double is one
 * already. Only rint and its kin may raise the inexact exception.
 */
#include "libm.h"

/* The compiler makes a call of this an instruction, if the processor has one. */
double trunc(double x) {
    int exponent = (int)(to_bits(x) >> 52 & 0x7ff) - 1023;
    int fraction_bits = exponent < 0 ? 63 : exponent < 52 ? 52 - exponent : 0;
    return from_bits(to_bits(x) & -1UL << fraction_bits);
}

static inline double downward(double x) {
    double whole = trunc(x);
    return __builtin_copysign(whole - (whole > x), x);
}

static inline double ties_away(double x) {
    if (!(__builtin_fabs(x) < 0x1p52))
        return x;
    /* Doubling the fraction is exact, and carries into the integer from one half on. */
    return __builtin_copysign(trunc(x + (x - trunc(x))), x);
}

/* Adding 2^52 leaves no room for a fraction, so it rounds in the current mode. */
static inline double in_current_mode(double x) {
    double rounder = __builtin_copysign(0x1p52, x);
    return __builtin_fabs(x) < 0x1p52 ? __builtin_copysign((x + rounder) - rounder, x) : x;
}

float truncf(float x) {
    return trunc(x);
}

double floor(double x) {
    return downward(x);
}

float floorf(float x) {
    return downward(x);
}

double ceil(double x) {
    return -downward(-x);
}

float ceilf(float x) {
    return -downward(-x);
}

double round(double x) {
    return ties_away(x);
}

float roundf(float x) {
    return ties_away(x);
}

double rint(double x) {
    return in_current_mode(x);
}

float rintf(float x) {
    return in_current_mode(x);
}

long lround(double x) {
    return ties_away(x);
}

long lroundf(float x) {
    return ties_away(x);
}

long long llround(double x) {
    return ties_away(x);
}

long long llroundf(float x) {
    return ties_away(x);
}

long lrint(double x) {
    return in_current_mode(x);
}

long lrintf(float x) {
    return in_current_mode(x);
}

long long llrint(double x) {
    return in_current_mode(x);
}

long long llrintf(float x) {
    return in_current_mode(x);
}

double modf(double x, double *whole) {
    *whole = trunc(x);
    return __builtin_copysign(__builtin_isinf(x) ? 0 : x - *whole, x);
}

float modff(float x, float *whole) {
    *whole = trunc(x);
    return __builtin_copysignf(__builtin_isinf(x) ? 0 : x - *whole, x);
}
