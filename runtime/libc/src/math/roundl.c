/* Rounding to an integer in long double. From 2^63 on, every long double is one already. */
long double __x87_rint(long double x);

static long double downward(long double x) {
    long double near = __x87_rint(x);
    return __builtin_copysignl(near - __builtin_isgreater(near, x), x);
}

static long double toward_zero(long double x) {
    return __builtin_copysignl(downward(__builtin_fabsl(x)), x);
}

static long double ties_away(long double x) {
    long double size = __builtin_fabsl(x), whole = downward(size);
    return size < 0x1p63L ? __builtin_copysignl(whole + (size - whole >= 0.5L), x) : x;
}

long double truncl(long double x) {
    return toward_zero(x);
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
    return __x87_rint(x);
}

long long llrintl(long double x) {
    return __x87_rint(x);
}

long double modfl(long double x, long double *whole) {
    *whole = toward_zero(x);
    return __builtin_copysignl(__builtin_isinf(x) ? 0 : x - *whole, x);
}
