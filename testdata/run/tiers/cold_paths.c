// Optimised code reaches branches and functions that never ran before it was made.
#include <stdio.h>

static int rare(int x) {
    return x / 7;
}

static double rarer(double x, int y) {
    return x * y;
}

static int plus(int x) {
    return x + 1;
}

static int minus(int x) {
    return x - 2;
}

static int (*operation)(int) = plus;
int stride = 1;

int main(void) {
    int value = 0, set_late;
    double real = 0.5;
    for (int i = 0; i < 100000; i++) {
        value = operation(value) + stride;
        if (i == 80000) {
            set_late = rare(value);
            operation = minus;
            stride = 5;
        }
        if (i > 99997)
            real = rarer(real, set_late);
    }
    printf("%d %.1f\n", value, real);
    return 0;
}
