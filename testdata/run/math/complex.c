/* Complex functions, on and off their branch cuts, and complex arithmetic with infinities. */
#include <complex.h>
#include <math.h>
#include <stdio.h>

#define COUNT(array) (sizeof array / sizeof array[0])
#define NAMED(f) {#f, f}

static const struct {
    const char *name;
    double complex (*f)(double complex);
} functions[] = {
    NAMED(cexp),  NAMED(clog),   NAMED(csqrt),  NAMED(csin),   NAMED(ccos),  NAMED(ctan),
    NAMED(csinh), NAMED(ccosh),  NAMED(ctanh),  NAMED(casin),  NAMED(cacos), NAMED(catan),
    NAMED(casinh), NAMED(cacosh), NAMED(catanh), NAMED(cproj), NAMED(conj),
};

static const double points[][2] = {
    {0.5, 0.25}, {-3, 4}, {-2, 0}, {-2, -0.0}, {0, 2}, {-0.0, 2}, {1e-20, -1e-20}, {-INFINITY, 1},
};

/* The sign of a NaN is unspecified. */
static double plain(double x) {
    return isnan(x) ? NAN : x;
}

static void show(double complex z, int digits) {
    printf(" (%.*g, %.*g)", digits, plain(creal(z)), digits, plain(cimag(z)));
}

int main(void) {
    for (size_t f = 0; f < COUNT(functions); f++) {
        printf("%s:", functions[f].name);
        for (size_t i = 0; i < COUNT(points); i++)
            show(functions[f].f(CMPLX(points[i][0], points[i][1])), 13);
        printf("\n");
    }

    volatile double complex a = 1.1 + 2.3 * I, b = -0.7 + 0.3 * I, zero = 0, huge = 1e300 + 1e300 * I;
    volatile double complex infinite = CMPLX(INFINITY, NAN);
    double complex results[] = {
        a * b,        a / b,        b / a,    (float complex)a / (float complex)b, (long double complex)a / b,
        infinite * a, a / infinite, a / zero, huge / huge,                         cexp(M_PI * I + zero),
    };
    for (size_t i = 0; i < COUNT(results); i++)
        show(results[i], 17);
    show(cpow(a, b), 13);
    show(cpowf(a, 2), 4);
    printf("\n%.17g %.17g\n", cabs(a), carg(a));
    return 0;
}
