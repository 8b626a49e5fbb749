// The functions keep their accuracy where they change from one method or table entry to the next.
// The results in long double, which are computed in other ways, serve as the true values.
#include <math.h>
#include <stdio.h>

static int checked, inaccurate;

static void check(const char *name, double x, double got, long double want) {
    checked++;
    if (want != 0 && !(fabsl(got - want) <= 0.56L * ldexpl(1, ilogbl(want) - 52))) {
        inaccurate++;
        printf("%s(%a) is %a, not %La\n", name, x, got, want);
    }
}

#define CHECK(f, x) check(#f, x, f(x), f##l(x))

int main(void) {
    for (int i = -1024; i <= 1024; i++) {
        double edge = i / 1024.0, near[] = {nextafter(edge, -1), edge, nextafter(edge, 1)};
        for (int k = 0; k < 3; k++) {
            CHECK(asin, near[k]);
            CHECK(acos, near[k]);
            CHECK(atan, near[k]);
        }
    }
    for (double x = 0x1p19; x < 0x1p32; x *= 1.01) {
        double zero = rint(x / M_PI_2) * 1.57079632679489661923L, angles[] = {x, -x, zero, zero + 1e-3};
        for (int k = 0; k < 4; k++) {
            CHECK(sin, angles[k]);
            CHECK(cos, angles[k]);
        }
    }
    printf("%d checked, %d inaccurate\n", checked, inaccurate);
}
