/* The long double functions, to more digits than a double has. */
#define _GNU_SOURCE
#include <math.h>
#include <stdio.h>

#define NAMED(f) {#f, f}

static const struct {
    const char *name;
    long double (*f)(long double);
} functions[] = {
    NAMED(expl),  NAMED(exp2l),  NAMED(exp10l), NAMED(expm1l), NAMED(logl),  NAMED(log2l),   NAMED(log10l),
    NAMED(log1pl), NAMED(sinl),  NAMED(cosl),   NAMED(tanl),   NAMED(atanl), NAMED(sinhl),   NAMED(coshl),
    NAMED(tanhl), NAMED(asinhl), NAMED(cbrtl),  NAMED(erfl),   NAMED(erfcl), NAMED(tgammal), NAMED(lgammal),
};

int main(void) {
    for (size_t i = 0; i < sizeof functions / sizeof functions[0]; i++) {
        long double (*f)(long double) = functions[i].f;
        printf("%s: %.17Lg %.17Lg %.17Lg\n", functions[i].name, f(0.25L), f(2.75L), f(40.5L));
    }
    volatile long double x = 0.625L;
    printf("%.17Lg %.17Lg %.17Lg %.17Lg\n", asinl(x), acosl(x), atanhl(x), acoshl(1 + x));
    printf("%.17Lg %.17Lg\n", sinl(x * 0x1p16000L), hypotl(x * 0x1p16000L, 0x1p16000L));
    printf("%.0Lf %.17Lg %.0Lf\n", powl(x * 8, 27), powl(x, -20000.5L), tgammal(x * 16));
    for (double y = -30.5; y < 2; y += 7.75) {
        double logarithm = lgamma(y);
        printf("%g: %.13g %.13g %d\n", y, tgamma(y), logarithm, signgam);
    }
    return 0;
}
