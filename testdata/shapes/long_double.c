// Arithmetic on long double variables, which can stay in the x87's registers.
// quick: 1000
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    int steps = argc > 1 ? atoi(argv[1]) : 40000000;
    long double place = 1, speed = 0, step = 1e-4L, area = 0;
    for (int i = 0; i < steps; i++) {
        speed -= place * step;
        place += speed * step;
        area += place * place;
    }
    printf("%.12Lf %.12Lf %.6Lf\n", place, speed, area);
    return 0;
}
