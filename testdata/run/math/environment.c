/* Rounding modes and exception flags. */
#include <fenv.h>
#include <math.h>
#include <stdio.h>

static volatile double one = 1, three = 3, half = 2.5, result;

static void show_flags(const char *label) {
    printf("%s: %#x\n", label, fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT));
    feclearexcept(FE_ALL_EXCEPT);
}

int main(void) {
    static const int modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
    for (int i = 0; i < 4; i++) {
        fesetround(modes[i]);
        printf("%d %a %La %a", fegetround() == modes[i], one / three, (long double)one / three, fma(one, three, 1e-30));
        printf(" %g %g %ld %Lg %g\n", rint(half), nearbyint(-half), lrint(half), rintl(-half), round(half));
    }
    fesetenv(FE_DFL_ENV);

    result = nearbyint(half);
    printf("nearbyint: %#x\n", fetestexcept(FE_ALL_EXCEPT));
    result = log(one - one);
    show_flags("pole");
    result = sqrt(-one);
    show_flags("domain");
    result = exp(1000 * one);
    show_flags("overflow");
    result = exp(-1000 * one);
    show_flags("underflow");
    result = sin(three) + pow(three, half) + atan2(one, three);
    show_flags("ordinary");

    fenv_t saved;
    feraiseexcept(FE_INVALID);
    feholdexcept(&saved);
    feraiseexcept(FE_DIVBYZERO);
    printf("held: %#x\n", fetestexcept(FE_ALL_EXCEPT));
    feupdateenv(&saved);
    show_flags("merged");
    return 0;
}
