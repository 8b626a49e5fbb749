// Gradual underflow and overflow to infinity.
#include <math.h>
#include <stdio.h>

int main(void) {
    volatile double start = 1;
    int steps = 0;
    double d = start;
    float f = start;
    for (; d / 2 > 0; d /= 2)
        steps++;
    printf("%d %a\n", steps, d);
    for (steps = 0; f * 0.5f > 0; f *= 0.5f)
        steps++;
    printf("%d %a\n", steps, f);
    for (steps = 0; f < INFINITY; f *= 3)
        steps++;
    printf("%d %g %g %g\n", steps, f, (float)d, d * 3 / 2);
    return 0;
}
