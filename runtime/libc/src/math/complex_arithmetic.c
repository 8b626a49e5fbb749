/*
 * Complex multiplication and division, which compiled code calls. Each takes
 * a + bi and c + di. Where the formula gives NaN for both parts, the rules of
 * C17 G.5.1 for infinities decide.
 */

#define BOTH_NAN(x, y) (__builtin_isnan(x) && __builtin_isnan(y))
#define EITHER_INFINITE(x, y) (__builtin_isinf(x) || __builtin_isinf(y))
#define OVERFLOWS(a, b, c, d) (EITHER_INFINITE(a * c, b * d) || EITHER_INFINITE(a * d, b * c))
#define BOTH_FINITE(x, y) (__builtin_isfinite(x) && __builtin_isfinite(y))

/* Replaces a number with one that points the same way and has no infinite or NaN part. */
static void keep_direction(long double *x, long double *y) {
    int infinite = EITHER_INFINITE(*x, *y);
    if (infinite || __builtin_isnan(*x))
        *x = __builtin_copysignl(__builtin_isinf(*x) != 0, *x);
    if (infinite || __builtin_isnan(*y))
        *y = __builtin_copysignl(__builtin_isinf(*y) != 0, *y);
}

static long double _Complex times(long double factor, long double x, long double y) {
    return __builtin_complex(factor * x, factor * y);
}

/* The product when the formula gave nan. It is infinite if a factor is, or if a term overflowed. */
static long double _Complex recover_product(long double a, long double b, long double c, long double d,
                                            int overflow, long double _Complex nan) {
    if (!overflow && !EITHER_INFINITE(a, b) && !EITHER_INFINITE(c, d))
        return nan;
    keep_direction(&a, &b);
    keep_direction(&c, &d);
    return times(__builtin_infl(), a * c - b * d, a * d + b * c);
}

float _Complex __mulsc3(float a, float b, float c, float d) {
    float x = a * c - b * d, y = a * d + b * c;
    if (BOTH_NAN(x, y))
        return recover_product(a, b, c, d, OVERFLOWS(a, b, c, d), __builtin_complex(x, y));
    return __builtin_complex(x, y);
}

double _Complex __muldc3(double a, double b, double c, double d) {
    double x = a * c - b * d, y = a * d + b * c;
    if (BOTH_NAN(x, y))
        return recover_product(a, b, c, d, OVERFLOWS(a, b, c, d), __builtin_complex(x, y));
    return __builtin_complex(x, y);
}

long double _Complex __mulxc3(long double a, long double b, long double c, long double d) {
    long double x = a * c - b * d, y = a * d + b * c;
    if (BOTH_NAN(x, y))
        return recover_product(a, b, c, d, OVERFLOWS(a, b, c, d), __builtin_complex(x, y));
    return __builtin_complex(x, y);
}

/* The quotient when the formula gave nan. */
static long double _Complex recover_quotient(long double a, long double b, long double c, long double d,
                                             long double _Complex nan) {
    if (c == 0 && d == 0 && !BOTH_NAN(a, b))
        return times(__builtin_copysignl(__builtin_infl(), c), a, b);
    if (EITHER_INFINITE(a, b) && BOTH_FINITE(c, d)) {
        keep_direction(&a, &b);
        return times(__builtin_infl(), a * c + b * d, b * c - a * d);
    }
    if (EITHER_INFINITE(c, d) && BOTH_FINITE(a, b)) {
        keep_direction(&c, &d);
        return times(0, a * c + b * d, b * c - a * d);
    }
    return nan;
}

/* Smith's method, which divides through by the larger part of the divisor. */
#define SMITH_DIVIDE(type, magnitude, x, y, a, b, c, d)          \
    do {                                                         \
        if (magnitude(c) < magnitude(d)) {                       \
            type ratio = c / d, denominator = c * ratio + d;     \
            x = (a * ratio + b) / denominator;                   \
            y = (b * ratio - a) / denominator;                   \
        } else {                                                 \
            type ratio = d / c, denominator = d * ratio + c;     \
            x = (b * ratio + a) / denominator;                   \
            y = (b - a * ratio) / denominator;                   \
        }                                                        \
    } while (0)

long double _Complex __divxc3(long double a, long double b, long double c, long double d) {
    if (c == 0 && d == 0)
        return __builtin_complex(a / c, b / c);

    /* Scaling all four keeps the sums from overflowing and the products from losing bits. */
    long double width = __builtin_fabsl(c), height = __builtin_fabsl(d), size = width > height ? width : height;
    if (size > 0x1p16381L || (size < 0x1p-8000L && __builtin_fabsl(a) < 0x1p8000L && __builtin_fabsl(b) < 0x1p8000L)) {
        long double scale = size > 1 ? 0.5L : 0x1p8000L;
        a *= scale;
        b *= scale;
        c *= scale;
        d *= scale;
    }
    long double x, y;
    if (c != 0 && width < height && __builtin_fabsl(c / d) < __LDBL_MIN__) {
        /* The ratio underflows, though its product with a or b may not. */
        x = (c * (a / d) + b) / d;
        y = (c * (b / d) - a) / d;
    } else if (d != 0 && height < width && __builtin_fabsl(d / c) < __LDBL_MIN__) {
        x = (a + d * (b / c)) / c;
        y = (b - d * (a / c)) / c;
    } else {
        SMITH_DIVIDE(long double, __builtin_fabsl, x, y, a, b, c, d);
    }
    if (BOTH_NAN(x, y))
        return recover_quotient(a, b, c, d, __builtin_complex(x, y));
    return __builtin_complex(x, y);
}

/* Reports whether x + yi is far from zero and from infinity. */
static inline int is_moderate(double x, double y) {
    x = __builtin_fabs(x);
    y = __builtin_fabs(y);
    return x < 0x1p300 && y < 0x1p300 && x + y > 0x1p-300;
}

double _Complex __divdc3(double a, double b, double c, double d) {
    /* A small product shows that the ratio of c and d may underflow. */
    if (!is_moderate(a, b) || !is_moderate(c, d) || (c != 0 && d != 0 && __builtin_fabs(c * d) < 0x1p-420))
        return __divxc3(a, b, c, d);
    double x, y;
    SMITH_DIVIDE(double, __builtin_fabs, x, y, a, b, c, d);
    return __builtin_complex(x, y);
}

/* Products of floats are exact in double, so the textbook formula serves. */
float _Complex __divsc3(float a, float b, float c, float d) {
    double norm = (double)c * c + (double)d * d;
    float x = ((double)a * c + (double)b * d) / norm;
    float y = ((double)b * c - (double)a * d) / norm;
    if (BOTH_NAN(x, y))
        return recover_quotient(a, b, c, d, __builtin_complex(x, y));
    return __builtin_complex(x, y);
}
