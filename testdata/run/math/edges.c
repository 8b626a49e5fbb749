// Every function of <math.h> and <complex.h>, on special values and the edges of the
// range, in each type and rounding mode. A line holds a digest for each type of the
// results, exception flags and errno. With a function's name as its argument, the
// program prints each call instead, for comparing with gcc's build.
#define _GNU_SOURCE
#include <complex.h>
#include <errno.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#undef I
#define COUNT(array) (int)(sizeof array / sizeof *array)

// What is compared of a function. An exact one has all its bits and FE_INEXACT fixed.
enum kind { EXACT, ROUNDED, COMPLEX };

#define UNARY(name, kind) FUNCTION(name, kind, 1, r = f(x))
#define BINARY(name, kind) FUNCTION(name, kind, 2, r = f(x, y))
#define TO_INTEGER(name) FUNCTION(name, EXACT, 1, whole = f(x))
#define SCALING(name) FUNCTION(name, EXACT, 2, r = f(x, count))
#define OF_COMPLEX(name) FUNCTION(name, COMPLEX, 2, w = f(w); r = __real__ w; s = __imag__ w)

#define FUNCTIONS                                                                                    \
    UNARY(acos, ROUNDED) UNARY(asin, ROUNDED) UNARY(atan, ROUNDED) BINARY(atan2, ROUNDED)            \
    UNARY(cos, ROUNDED) UNARY(sin, ROUNDED) UNARY(tan, ROUNDED)                                      \
    FUNCTION(sincos, ROUNDED, 1, f(x, &r, &s))                                                       \
    UNARY(acosh, ROUNDED) UNARY(asinh, ROUNDED) UNARY(atanh, ROUNDED)                                \
    UNARY(cosh, ROUNDED) UNARY(sinh, ROUNDED) UNARY(tanh, ROUNDED)                                   \
    UNARY(exp, ROUNDED) UNARY(exp2, ROUNDED) UNARY(exp10, ROUNDED) UNARY(expm1, ROUNDED)             \
    UNARY(log, ROUNDED) UNARY(log2, ROUNDED) UNARY(log10, ROUNDED) UNARY(log1p, ROUNDED)             \
    UNARY(cbrt, ROUNDED) UNARY(sqrt, EXACT) BINARY(hypot, ROUNDED)                                   \
    FUNCTION(pow, ROUNDED, 2, r = f(x, fabsl(y) == 1 ? 5 * y : y)) /* glibc's 1 has stray flags */   \
    UNARY(erf, ROUNDED) UNARY(erfc, ROUNDED) UNARY(tgamma, ROUNDED)                                  \
    FUNCTION(lgamma, ROUNDED, 1, r = f(x); whole = signgam)                                          \
    UNARY(ceil, EXACT) UNARY(floor, EXACT) UNARY(trunc, EXACT) UNARY(round, EXACT)                   \
    UNARY(rint, EXACT) UNARY(nearbyint, EXACT) UNARY(fabs, EXACT) UNARY(logb, EXACT)                 \
    TO_INTEGER(lrint) TO_INTEGER(llrint) TO_INTEGER(lround) TO_INTEGER(llround) TO_INTEGER(ilogb)    \
    FUNCTION(frexp, EXACT, 1, r = f(x, &count); whole = count)                                       \
    FUNCTION(modf, EXACT, 1, r = f(x, &s))                                                           \
    SCALING(ldexp) SCALING(scalbn) SCALING(scalbln)                                                  \
    BINARY(fmod, EXACT) BINARY(copysign, EXACT) BINARY(fdim, EXACT) BINARY(fmax, EXACT)              \
    BINARY(fmin, EXACT) BINARY(nextafter, EXACT) BINARY(nexttoward, EXACT)                           \
    FUNCTION(remainder, EXACT, 2, r = f(x, y); r = r == 0 ? 0 : r) /* glibc's zero may be wrong */   \
    FUNCTION(remquo, EXACT, 2, count = 0; r = f(x, y, &count); whole = count % 8)                    \
    FUNCTION(fma, EXACT, 3, r = f(x, y, isnan(z) && isinf(x) != isinf(y) ? 0 : z))                   \
    OF_COMPLEX(cacos) OF_COMPLEX(casin) OF_COMPLEX(catan) OF_COMPLEX(ccos) OF_COMPLEX(csin)          \
    OF_COMPLEX(ctan) OF_COMPLEX(cacosh) OF_COMPLEX(casinh) OF_COMPLEX(catanh) OF_COMPLEX(ccosh)      \
    OF_COMPLEX(csinh) OF_COMPLEX(ctanh) OF_COMPLEX(cexp) OF_COMPLEX(clog) OF_COMPLEX(csqrt)          \
    OF_COMPLEX(cproj) OF_COMPLEX(conj)                                                               \
    FUNCTION(cabs, ROUNDED, 2, r = f(w)) FUNCTION(carg, ROUNDED, 2, r = f(w))

struct outcome {
    long double first, second;
    long whole;
    int flags, error;
};

// The call goes through a volatile pointer, so that it reaches the library.
#define CALLER(type, name, statements)                                  \
    static struct outcome call_##name(const long double *operands, int count) { \
        __typeof__(name) *volatile f = name;                            \
        type x = operands[0], y = operands[1], z = operands[2], r = 0, s = 0; \
        type _Complex w = __builtin_complex(x, y);                      \
        long whole = 0;                                                 \
        errno = 0;                                                      \
        feclearexcept(FE_ALL_EXCEPT);                                   \
        statements;                                                     \
        int flags = fetestexcept(FE_ALL_EXCEPT);                        \
        return (struct outcome){r, s, whole, flags, errno};             \
    }

#define FUNCTION(name, kind, arity, statements) \
    CALLER(float, name##f, statements) CALLER(double, name, statements) CALLER(long double, name##l, statements)
FUNCTIONS
#undef FUNCTION

static const struct function {
    const char *name;
    enum kind kind;
    int arity;
    struct outcome (*call[3])(const long double *, int);
} functions[] = {
#define FUNCTION(name, kind, arity, statements) {#name, kind, arity, {call_##name##f, call_##name, call_##name##l}},
    FUNCTIONS
};

static const struct format {
    long double least, min, epsilon, max;
    int max_exponent;
} formats[] = {
    {FLT_TRUE_MIN, FLT_MIN, FLT_EPSILON, FLT_MAX, FLT_MAX_EXP},
    {DBL_TRUE_MIN, DBL_MIN, DBL_EPSILON, DBL_MAX, DBL_MAX_EXP},
    {LDBL_TRUE_MIN, LDBL_MIN, LDBL_EPSILON, LDBL_MAX, LDBL_MAX_EXP},
};

static int verbose;
static unsigned long digest;

static void note(const char *text) {
    if (verbose)
        printf(" %s", text);
    for (; *text; text++)
        digest = (digest ^ *text) * 0x100000001b3;
}

// Notes the bits of an exact result, and the sign and range of another. Directed
// rounding may take a vanishing result to zero or not.
static void note_result(long double x, const struct function *fn, const struct format *format, int mode) {
    char text[40];
    long double size = fabsl(x);
    if (isnan(x)) {
        note("nan");
    } else if (fn->kind == EXACT) {
        snprintf(text, sizeof text, "%La", x);
        note(text);
    } else {
        note(signbit(x) ? "-" : "+");
        note(size <= (mode == FE_TONEAREST ? 0 : 2 * format->least) ? "zero"
             : size < format->min                                   ? "subnormal"
             : size < format->max / 2                               ? "normal"
             : isinf(x)                                             ? "inf"
                                                                    : "huge");
    }
}

static int is_subnormal(long double x, const struct format *format) {
    return x != 0 && fabsl(x) < format->min;
}

// Leaves out what C leaves open and docs/math.md lists.
static void note_outcome(struct outcome got, const struct function *fn, const struct format *format, int mode) {
    char text[60];
    note_result(got.first, fn, format, mode);
    note_result(got.second, fn, format, mode);
    if (fn->kind != EXACT)
        got.flags &= ~FE_INEXACT;
    if (fn->kind == COMPLEX || (fn->kind == ROUNDED && mode != FE_TONEAREST && got.flags & FE_UNDERFLOW))
        got.error = 0;
    if (fn->kind == COMPLEX && (mode != FE_TONEAREST || !(is_subnormal(got.first, format) || is_subnormal(got.second, format))))
        got.flags &= ~FE_UNDERFLOW;
    snprintf(text, sizeof text, "%ld %#x %d", got.whole, got.flags, got.error);
    note(text);
}

static void sweep(const struct function *fn, int type) {
    static const int modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
    const struct format *t = &formats[type];
    int top = t->max_exponent;
    // Functions of more operands take fewer of these, each with both signs.
    const long double sizes[] = {
        0, t->least * 40, 1, t->max * 0x1.8p-3L, INFINITY, NAN,
        3, 0.5, t->min * 0x1.8p20L, top * 2 + 1,
        t->least, t->max, t->min * 2, 1 - t->epsilon / 2, 1 + t->epsilon, t->epsilon / 4, 0x1p-40, 1.5, 2.5,
        8, 23, 27.5, 100, top * 0.6875, top * 0.703125, top - 1, top, top + 10.5, 0x1p31, 0x1p63, 1 / t->epsilon - 0.5,
    };
    const int counts[] = {0, 1, -1, -30, top, -top, 3 - top, 3 * top, -3 * top, 1 << 30};
    int n = 2 * (fn->arity == 1 ? COUNT(sizes) : fn->arity == 2 ? 10 : 6);
    int cases = fn->arity == 1 ? n : fn->arity == 2 ? n * n : n * n * n;
    for (int m = 0; m < COUNT(modes); m++) {
        for (int i = 0; i < cases; i++) {
            long double operands[3];
            for (int k = 0, rest = i; k < 3; k++, rest /= n)
                operands[k] = rest % 2 ? -sizes[rest % n / 2] : sizes[rest % n / 2];
            fesetround(modes[m]);
            struct outcome got = fn->call[type](operands, counts[i / n % COUNT(counts)]);
            fesetround(FE_TONEAREST);
            if (verbose)
                printf("\ntype %d mode %d (%La, %La, %La):", type, m, operands[0], operands[1], operands[2]);
            note_outcome(got, fn, t, modes[m]);
        }
    }
}

int main(int argc, char **argv) {
    verbose = argc > 1;
    for (const struct function *fn = functions; fn < functions + COUNT(functions); fn++) {
        if (verbose && strcmp(fn->name, argv[1]) != 0)
            continue;
        printf("%-10s", fn->name);
        for (int type = 0; type < COUNT(formats); type++) {
            digest = 0;
            sweep(fn, type);
            printf(" %08lx", digest >> 32);
        }
        puts("");
    }
}
