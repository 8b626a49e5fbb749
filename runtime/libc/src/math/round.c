/* Rounding to an integer in double and float. From 2^52 on, every double is one already. */

static inline double toward_zero(double x) {
    return __builtin_fabs(x) < 0x1p52 ? __builtin_copysign((long)x, x) : x;
}

static inline double downward(double x) {
    double whole = toward_zero(x);
    return __builtin_copysign(whole - (whole > x), x);
}

static inline double ties_away(double x) {
    double size = __builtin_fabs(x);
    if (!(size < 0x1p52))
        return x;
    /* The whole halves in size, plus one, hold the rounded value twice over. */
    return __builtin_copysign(((long)(size + size) + 1) >> 1, x);
}

/* Adding 2^52 leaves no room for a fraction, so it rounds in the current mode. */
static inline double in_current_mode(double x) {
    double rounder = __builtin_copysign(0x1p52, x);
    return __builtin_fabs(x) < 0x1p52 ? __builtin_copysign((x + rounder) - rounder, x) : x;
}

double trunc(double x) {
    return toward_zero(x);
}

float truncf(float x) {
    return toward_zero(x);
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
    *whole = toward_zero(x);
    return __builtin_copysign(__builtin_isinf(x) ? 0 : x - *whole, x);
}

float modff(float x, float *whole) {
    *whole = toward_zero(x);
    return __builtin_copysignf(__builtin_isinf(x) ? 0 : x - *whole, x);
}
