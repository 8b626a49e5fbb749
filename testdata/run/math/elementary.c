/* The elementary functions print the same 17 digits as a correctly rounding library. */
#include <math.h>
#include <stdio.h>

#define COUNT(array) (sizeof array / sizeof array[0])

static const double samples[] = {1e-9, 0.001, 0.1, 0.3, 0.5, 0.75, 0.999, 1, 1.5, 2, 3, 10, 123.456, 700};

static void tabulate(const char *name, double (*f)(double), double limit) {
    printf("%s:", name);
    for (size_t i = 0; i < COUNT(samples) && samples[i] <= limit; i++)
        printf(" %.17g", f(samples[i]));
    printf("\n");
}

int main(void) {
    tabulate("exp", exp, 700);
    tabulate("exp2", exp2, 700);
    tabulate("log", log, 700);
    tabulate("log2", log2, 700);
    tabulate("sin", sin, 700);
    tabulate("cos", cos, 700);
    tabulate("tan", tan, 700);
    tabulate("asin", asin, 1);
    tabulate("acos", acos, 1);
    tabulate("atan", atan, 700);
    tabulate("sqrt", sqrt, 700);
    for (size_t i = 0; i < COUNT(samples); i++) {
        double x = samples[i];
        printf("%g: %.17g %.17g %.17g %.17g\n", x, pow(x, 2.5), pow(-x, -7), atan2(x, -2), atan2(-0.7, x));
    }

    /* Arguments that are huge, or very near a multiple of pi/2. */
    static const double angles[] = {M_PI, M_PI_2, -2 * M_PI, 1048576.5, 1e22, -1e100, 0x1.fffffffffffffp1023};
    for (size_t i = 0; i < COUNT(angles); i++)
        printf("%g: %.17g %.17g %.17g\n", angles[i], sin(angles[i]), cos(angles[i]), tan(angles[i]));
    printf("%.12g\n", cos(0x1.6ac5b262ca1ffp849));

    /* Subnormal results and arguments. */
    printf("%a %a %a %.17g\n", exp(-740), exp2(-1074), pow(0.5, 1060.5), log(0x1p-1070));

    int exact = 0;
    double power = 1;
    for (int n = 0; n <= 22; n++, power *= 10)
        exact += pow(10, n) == power && log10(power) == n && log2(exp2(n)) == n;
    printf("%d exact powers\n", exact);
    return 0;
}
