// Selections shaped like minimum and maximum keep their operand order for NaN and zeros.
#include <math.h>
#include <stdio.h>

static volatile double inputs[] = {0.0, -0.0, 3, NAN};

int main(void) {
    for (int i = 0; i < 16; i++) {
        double a = inputs[i / 4], b = inputs[i % 4];
        float x = a, y = b;
        printf("%g %g %g %g %g %g\n", a < b ? a : b, a > b ? a : b, a <= b ? a : b, a < b ? b : a,
               x >= y ? x : y, x > y ? y : x);
    }
    return 0;
}
