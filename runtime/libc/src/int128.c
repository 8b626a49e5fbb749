/* The helpers that compiled code calls to divide and convert 128-bit integers. */
typedef unsigned long u64;
typedef unsigned __int128 u128;
typedef __int128 i128;

/* Divides high:low by a divisor greater than high. */
u64 __divide_words(u64 high, u64 low, u64 divisor);

static inline u128 divide(u128 a, u128 b) {
    u64 high = a >> 64, divisor = b;
    if (b >> 64 == 0) {
        if (high < divisor)
            return __divide_words(high, a, divisor);
        return (u128)(high / divisor) << 64 | __divide_words(high % divisor, a, divisor);
    }
    /* The divisor's leading word gives an estimate that is at most one too great. */
    int shift = __builtin_clzl(b >> 64);
    u64 quotient = __divide_words(high >> 1, a >> 1, b << shift >> 64) >> (63 - shift);
    if (quotient)
        quotient--;
    return quotient + (a - quotient * b >= b);
}

static inline u128 negate_if(int negative, u128 n) { return negative ? -n : n; }
static inline u128 magnitude(i128 n) { return negate_if(n < 0, n); }

u128 __udivti3(u128 a, u128 b) { return divide(a, b); }
u128 __umodti3(u128 a, u128 b) { return a - divide(a, b) * b; }
i128 __divti3(i128 a, i128 b) { return negate_if((a < 0) != (b < 0), __udivti3(magnitude(a), magnitude(b))); }
i128 __modti3(i128 a, i128 b) { return negate_if(a < 0, __umodti3(magnitude(a), magnitude(b))); }

/* Both halves are exact in a long double, so their sum is rounded once. */
long double __floatuntixf(u128 n) { return (u64)(n >> 64) * 0x1p64L + (u64)n; }
long double __floattixf(i128 n) { return (long)(n >> 64) * 0x1p64L + (u64)n; }

/* Returns n with all but its top 64 bits folded into a sticky bit, so that it
   rounds to a narrower type as n itself would. */
static long double sticky(u128 n) {
    if (n >> 64) {
        u128 dropped = (u64)-1 >> __builtin_clzl(n >> 64);
        if (n & dropped)
            n = (n & ~dropped) | (dropped + 1);
    }
    return __floatuntixf(n);
}

static long double signed_sticky(i128 n) { return n < 0 ? -sticky(magnitude(n)) : sticky(n); }

double __floatuntidf(u128 n) { return sticky(n); }
float __floatuntisf(u128 n) { return sticky(n); }
double __floattidf(i128 n) { return signed_sticky(n); }
float __floattisf(i128 n) { return signed_sticky(n); }

u128 __fixunsxfti(long double x) {
    u64 high = x * 0x1p-64L;
    return (u128)high << 64 | (u64)(x - high * 0x1p64L);
}

i128 __fixxfti(long double x) { return x < 0 ? -__fixunsxfti(-x) : __fixunsxfti(x); }
u128 __fixunsdfti(double x) { return __fixunsxfti(x); }
u128 __fixunssfti(float x) { return __fixunsxfti(x); }
i128 __fixdfti(double x) { return __fixxfti(x); }
i128 __fixsfti(float x) { return __fixxfti(x); }
