/* Stepping to a neighbouring number. */
#include <fenv.h>

#include "extended.h"

/* Returns the least subnormal, 2^exponent, with the sign of y. As in glibc, this underflow leaves errno alone. */
static long double least(long double y, int exponent) {
    feraiseexcept(FE_UNDERFLOW | FE_INEXACT);
    return __builtin_copysignl(__x87_scale(1, exponent), y);
}

/* Returns the neighbour of x toward y, in the format of the given precision and exponent range. */
static long double neighbour(long double x, long double y, int digits, int max_exponent) {
    if (__builtin_isunordered(x, y))
        return x + y;
    if (x == y)
        return y;
    int min_exponent = 1 - max_exponent;
    if (x == 0)
        return least(y, min_exponent - digits + 1);
    long double largest = __x87_scale(2 - __x87_scale(2, -digits), max_exponent);
    if (__builtin_isinf(x))
        return __builtin_copysignl(largest, x);

    /* The numbers just below a power of two are twice as dense as those above it. */
    int outward = (y > x) == (x > 0);
    int exponent;
    if (unpack(x, &exponent) == 1UL << 63 && !outward)
        exponent--;
    long double step = __x87_scale(1, (exponent < min_exponent ? min_exponent : exponent) - digits + 1);

    long double size = __builtin_fabsl(x);
    if (outward && size == largest)
        return __builtin_copysignl(__builtin_inf(), __math_overflow(x));
    size = __builtin_fabsl(outward ? size + step : size - step);
    if (size < __x87_scale(1, min_exponent))
        __math_underflow(x);
    return __builtin_copysignl(size, x);
}

long double nexttowardl(long double x, long double y) {
    return neighbour(x, y, 64, 16383);
}

double nexttoward(double x, long double y) {
    return neighbour(x, y, 53, 1023);
}

float nexttowardf(float x, long double y) {
    return neighbour(x, y, 24, 127);
}

long double nextafterl(long double x, long double y) {
    return nexttowardl(x, y);
}

double nextafter(double x, double y) {
    if (magnitude_in(x, -1021, 1023) && __builtin_islessgreater(x, y))
        return from_bits(to_bits(x) + ((y > x) == (x > 0) ? 1 : -1));
    return nexttoward(x, y);
}

float nextafterf(float x, float y) {
    return nexttowardf(x, y);
}
