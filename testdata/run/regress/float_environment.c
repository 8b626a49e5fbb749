// Arithmetic stays between the calls that set the rounding mode or test the flags.
#include <fenv.h>
#include <math.h>
#include <stdio.h>

#pragma STDC FENV_ACCESS ON

volatile double input = 2.5;

static double inlined(double x) { return x / 3; }

__attribute__((noinline)) static double called(double x) { return x / 3; }

static void each_mode(double x) {
    int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (int i = 0; i < 4; i++) {
        fesetround(modes[i]);
        double whole = rint(x), third = x / 3, a = inlined(x), b = called(x);
        long rounded = lrint(x);
        float narrow = x / 7;
        long double wide = x / 7.0L;
        fesetround(FE_TONEAREST);
        printf("%g %ld %a %a %a %a %La\n", whole, rounded, third, a, b, narrow, wide);
    }
}

static void interval(double x) {
    fesetround(FE_DOWNWARD);
    double low = x / 3 + called(x) + inlined(2.5);
    fesetround(FE_UPWARD);
    double high = x / 3 + called(x) + inlined(2.5);
    fesetround(FE_TONEAREST);
    printf("%a %a\n", low, high);
}

static void flags(double x) {
    feclearexcept(FE_ALL_EXCEPT);
    double quotient = x / (x - 2.5);
    int raised = fetestexcept(FE_DIVBYZERO) != 0;
    if (input > 0)
        printf("%d %g\n", raised, quotient);
}

int main(void) {
    each_mode(input);
    interval(input);
    flags(input);
    return 0;
}
