// The four operations on complex numbers, with complex and real operands.
#include <complex.h>
#include <stdio.h>

static void show(double complex z) {
    printf(" (%.6g, %.6g)", creal(z), cimag(z));
}

int main(void) {
    static double complex start = 1.5 - 2 * I;
    double complex a = start;
    for (int i = 1; i < 5; i++) {
        double complex b = i + 0.5 * I;
        show(a + b);
        show(a - b);
        show(a * b);
        show(a / b);
        show(-a);
        show(2 - a);
        show(a / 4);
        show(conj(a));
        printf(" %d %d\n", a == start, a != b);
        a *= b;
        a += 1;
    }
    return 0;
}
