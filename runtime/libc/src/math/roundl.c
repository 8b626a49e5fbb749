/* Rounding to an integer in long double. From 2^63 on, every long double is one already. */
#include "extended.h"

long double nearbyintl(long double);

static long double downward(long double x) {
    long double whole = whole_part(x);
    return __builtin_copysignl(whole - __builtin_isgreater(whole, x), x);
}

static long double ties_away(long double x) {
    long double size = __builtin_fabsl(x), whole = whole_part(size);
    return size < 0x1p63L ? __builtin_copysignl(whole + (size - whole >= 0.5L), x) : x;
}

/* A result that is out of range is invalid, and not inexact as well. */
static long to_long(long double x) {
    return x > __LONG_MAX__ && nearbyintl(x) > __LONG_MAX__ ? nearbyintl(x) : __x87_rint(x);
}

long double truncl(long double x) {
    return whole_part(x);
}

long double floorl(long double x) {
    return downward(x);
}

long double ceill(long double x) {
    return -downward(-x);
}

long double roundl(long double x) {
    return ties_away(x);
}

long double rintl(long double x) {
    return __x87_rint(x);
}

long lroundl(long double x) {
    return ties_away(x);
}

long long llroundl(long double x) {
    return ties_away(x);
}

long lrintl(long double x) {
    return to_long(x);
}

long long llrintl(long double x) {
    return to_long(x);
}

long double modfl(long double x, long double *whole) {
    *whole = whole_part(x);
    return __builtin_copysignl(__builtin_isinf(x) ? 0 : x - *whole, x);
}
