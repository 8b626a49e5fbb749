// Algebraic identities that fail for zeros, infinities and NaN must not be applied.
#include <math.h>
#include <stdio.h>

static volatile double inputs[] = {0.0, -0.0, 1.5, -INFINITY, NAN};

static void show(double x) {
    if (x != x)
        printf(" nan");
    else
        printf(" %g", x);
}

int main(void) {
    for (int i = 0; i < 5; i++) {
        double x = inputs[i];
        show(x + 0.0);
        show(x - 0.0);
        show(0.0 - x);
        show(-x);
        show(x * 0.0);
        show(x * -1.0);
        show(x - x);
        show(x / x);
        show(1 / x);
        show(-(x - 1.5));
        show(x == 0 ? 0.0 : x);
        show(x < 0 ? -x : x);
        show(fabs(x));
        show(-(float)x);
        putchar('\n');
    }
    return 0;
}
