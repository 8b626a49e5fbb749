// Complex values of each precision as arguments, results, members and variadic arguments.
#include <complex.h>
#include <stdarg.h>
#include <stdio.h>

struct sample {
    int id;
    float complex z;
};

__attribute__((noinline)) static float complex turn(struct sample s) {
    return s.z * I + s.id;
}

__attribute__((noinline)) static long double complex widen(float complex a, double complex b,
                                                           long double complex c) {
    return a + b * c;
}

static double complex total(int n, ...) {
    va_list ap;
    double complex sum = 0;
    va_start(ap, n);
    while (n--)
        sum = sum * 2 + va_arg(ap, double complex);
    va_end(ap);
    return sum;
}

int main(void) {
    for (int i = 0; i < 3; i++) {
        double complex z = i + 2 * I;
        long double complex w =
            widen(turn((struct sample){5, z}), total(5, z, -z, z * z, z + 1, z), 3 - I);
        printf("%Lg %Lg\n", creall(w), cimagl(w));
    }
    return 0;
}
