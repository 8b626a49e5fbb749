// %f is exactly rounded, before and after printf has become hot.
#include <fenv.h>
#include <math.h>
#include <stdio.h>

static unsigned long state = 1, digest;

static unsigned long next(void) {
    state = state * 6364136223846793005 + 1442695040888963407;
    return state >> 11;
}

static void absorb(const char *format, double x) {
    char text[400];
    digest += sprintf(text, format, x);
    for (char *p = text; *p; p++)
        digest = digest * 31 + *p;
}

int main(void) {
    static const char *const formats[] = {"%f", "%.0f", "%.f", "%8.2f", "%-9.1lf|", "%012.3f", "%.18f", "%.19f", "%.4f"};
    static const double corners[] = {0, -0.0, 0.5, 1.5, 2.5, 0.125, 0.375, 9.995, 0.9999999, 1e15, 0x1p52, 1e300, 5e-324, INFINITY};
    for (int round = 0; round < 4; round++) {
        fesetround(round == 3 ? FE_UPWARD : FE_TONEAREST);
        for (int i = 0; i < 9000; i++) {
            absorb(formats[i % 9], ldexp(next(), (int)(next() % 140) - 135) * (i % 2 ? 1 : -1));
            absorb(formats[i % 9], (long)(next() % 4000) / 16.0);
            absorb(formats[i % 9], corners[i % 14]);
        }
        printf("%lx\n", digest);
    }
}
