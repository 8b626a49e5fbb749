/*
 * What every file of the maths library shares. The files declare the few
 * public functions they call, since <math.h> is larger than most of them.
 */
#pragma once

/* Each of these sets errno and raises the exception that goes with its result. */
double __math_invalid(void);           /* the processor's NaN, whose sign bit is set */
double __math_pole(double sign);       /* an exact infinity */
double __math_overflow(double sign);
double __math_underflow(double sign);

/* These round to a narrower type and set errno if that gives infinity or zero. */
double __math_narrow(long double x);
float __math_narrowf(double x);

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

/* Reports whether 2^low <= |x| < 2^high. */
static inline int magnitude_in(double x, int low, int high) {
    return (to_bits(x) >> 52 & 0x7ff) - (1023 + low) < (unsigned long)(high - low);
}
