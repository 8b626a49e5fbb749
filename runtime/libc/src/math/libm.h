/*
 * What every file of the maths library shares. The files declare the few
 * public functions they call, since <math.h> is larger than most of them.
 *
 * The library's arithmetic is not pinned like that of a program that uses <fenv.h>.
 * An operation raises its exceptions only if the result depends on it, and < is
 * quiet, except where it chooses one of its own operands.
 */
#pragma once

/* Marks a helper whose arguments or results would otherwise pass through memory. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Each of these sets errno and raises the exception that goes with its result. */
double __math_invalid(void);           /* the processor's NaN, whose sign bit is set */
double __math_pole(double sign);       /* an exact infinity */
double __math_overflow(double sign);
double __math_underflow(double sign);

/* These round to a narrower type and set errno if that gives infinity or zero. */
double __math_narrow(long double x);
float __math_narrowf(double x);

/* Like __math_narrowf, but sets errno also if x is out of range and rounds to a finite nonzero float. */
float __math_narrow_powerf(double x);

union double_bits {
    double value;
    unsigned long bits;
};

static inline unsigned long to_bits(double x) {
    union double_bits u;
    u.value = x;
    return u.bits;
}

static inline double from_bits(unsigned long bits) {
    union double_bits u;
    u.bits = bits;
    return u.value;
}

/*
 * These return x, the rounding of an inexact value, and raise the underflow
 * exception if it is subnormal. Its square does that, and is never negative.
 */
static inline double flag_tiny(double x) {
    return __builtin_fabs(x) < __DBL_MIN__ ? x * __builtin_copysign(1, x * x) : x;
}

static inline float flag_tinyf(float x) {
    return __builtin_fabsf(x) < __FLT_MIN__ ? x * __builtin_copysignf(1, x * x) : x;
}

/* Reports whether 2^low <= |x| < 2^high. */
static inline int magnitude_in(double x, int low, int high) {
    return (to_bits(x) >> 52 & 0x7ff) - (1023 + low) < (unsigned long)(high - low);
}
