// The built-in library's trigonometric functions, on everyday arguments.
// quick: 1000
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    int steps = argc > 1 ? atoi(argv[1]) : 4000000;
    double waves = 0, angles = 0;
    for (int i = 0; i < steps; i++) {
        double x = (i + 0.5) / steps;
        waves += sin(40 * x) + cos(25 * x) + tan(1.5 * x);
        angles += atan2(x, 1 - x) + asin(x) + acos(x * x);
    }
    printf("%.8f %.8f\n", waves / steps, angles / steps);
    return 0;
}
