/* Zeros, infinities, NaNs and errno. */
#define _GNU_SOURCE
#include <errno.h>
#include <math.h>
#include <stdio.h>

#define COUNT(array) (sizeof array / sizeof array[0])
#define NAMED(f) {#f, f}

static const double samples[] = {0, -0.0, 1, -1, -2, 0.5, 1e-310, 1e300, -1e300, INFINITY, -INFINITY, NAN};

static const struct {
    const char *name;
    double (*f)(double);
} unary[] = {
    NAMED(exp),   NAMED(exp2),  NAMED(exp10), NAMED(expm1), NAMED(log),  NAMED(log2),   NAMED(log10),
    NAMED(log1p), NAMED(sin),   NAMED(cos),   NAMED(tan),   NAMED(asin), NAMED(acos),   NAMED(atan),
    NAMED(sinh),  NAMED(cosh),  NAMED(tanh),  NAMED(asinh), NAMED(acosh), NAMED(atanh), NAMED(sqrt),
    NAMED(cbrt),  NAMED(erf),   NAMED(erfc),  NAMED(tgamma), NAMED(lgamma), NAMED(logb),
};

static const struct {
    const char *name;
    double (*f)(double, double);
} binary[] = {NAMED(pow), NAMED(atan2), NAMED(hypot), NAMED(fmod), NAMED(nextafter), NAMED(fdim)};

/* Prints a result with the error that came with it, and clears that. */
static void show(double result) {
    const char *error = errno == EDOM ? "(EDOM)" : errno == ERANGE ? "(ERANGE)" : "";
    printf(" %g%s", result, error);
    errno = 0;
}

int main(void) {
    for (size_t f = 0; f < COUNT(unary); f++) {
        printf("%s:", unary[f].name);
        errno = 0;
        for (size_t i = 0; i < COUNT(samples); i++)
            show(unary[f].f(samples[i]));
        printf("\n");
    }
    for (size_t f = 0; f < COUNT(binary); f++) {
        for (size_t i = 0; i < COUNT(samples); i++) {
            printf("%s %g:", binary[f].name, samples[i]);
            for (size_t j = 0; j < COUNT(samples); j++)
                show(binary[f].f(samples[i], samples[j]));
            printf("\n");
        }
    }
    for (size_t i = 0; i < COUNT(samples); i++) {
        double x = samples[i];
        printf("%g: %d %d %d %d %d %d\n", x, fpclassify(x), isinf(x), !!isnan(x), !!isfinite(x), !!isnormal(x),
               !!signbit(x));
    }
    return 0;
}
