/* Each function agrees with its wider form, which mostly uses another method, on seeded inputs. */
#define _GNU_SOURCE
#include <math.h>
#include <stdio.h>

struct subject {
    const char *name;
    float (*single)(float);
    double (*normal)(double);
    long double (*extended)(long double);
    double low, high;
    double tolerance; /* in last places of a double */
};

#define FORMS(name) #name, name##f, name, name##l

static const struct subject subjects[] = {
    {FORMS(exp), -80, 80, 0.52},    {FORMS(exp2), -120, 120, 0.52}, {FORMS(exp10), -30, 30, 2},
    {FORMS(expm1), -2, 2, 1},       {FORMS(log), 0.5, 2, 0.52},     {FORMS(log2), 0.01, 100, 0.55},
    {FORMS(log10), 0.5, 100, 2},    {FORMS(log1p), -0.9, 3, 1},     {FORMS(sin), -10, 10, 0.55},
    {FORMS(cos), -1e7, 1e7, 0.55},  {FORMS(tan), -10, 10, 0.6},     {FORMS(asin), -1, 1, 0.53},
    {FORMS(acos), -1, 1, 0.53},     {FORMS(atan), -4, 4, 0.53},     {FORMS(sinh), -5, 5, 2},
    {FORMS(cosh), -5, 5, 2},        {FORMS(tanh), -3, 3, 2.5},      {FORMS(cbrt), -100, 100, 4},
};

static double uniform(void) {
    static unsigned long long state = 1;
    state = state * 6364136223846793005 + 1442695040888963407;
    return (state >> 11) * 0x1p-53;
}

static double error_in_last_places(long double got, long double want, int digits) {
    return ldexpl(fabsl(got - want), digits - 1 - ilogbl(want));
}

int main(void) {
    for (size_t i = 0; i < sizeof subjects / sizeof subjects[0]; i++) {
        const struct subject *s = &subjects[i];
        int failures = 0;
        for (int n = 0; n < 400; n++) {
            double x = s->low + (s->high - s->low) * uniform();
            failures += !(error_in_last_places(s->normal(x), s->extended(x), 53) <= s->tolerance);
            failures += !(error_in_last_places(s->single(x), s->normal((float)x), 24) <= 2 * s->tolerance);
        }
        printf("%s: %d failures\n", s->name, failures);
    }

    int failures = 0;
    for (int n = 0; n < 400; n++) {
        double x = 4 * uniform(), y = 200 * uniform() - 100;
        failures += !(error_in_last_places(pow(x, y), powl(x, y), 53) <= 0.52);
        failures += !(error_in_last_places(atan2(y, 40 * x - 80), atan2l(y, 40 * x - 80), 53) <= 0.53);
    }
    printf("pow and atan2: %d failures\n", failures);
    return 0;
}
