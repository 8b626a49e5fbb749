// Element-wise arithmetic, comparison and indexing of vector types.
#include <stdio.h>

typedef int Ints __attribute__((vector_size(16)));
typedef float Floats __attribute__((vector_size(16)));

static Floats scale(Floats v, float k) {
    return v * k + (Floats){1, 2, 3, 4};
}

int main(void) {
    Ints a = {1, -2, 3, -4}, b = {5, 6, 7, 8};
    Floats f = {0.5f};
    for (int i = 0; i < 4; i++) {
        a = a * b - (b >> 1);
        b[i] += i;
        Ints negative = a < 0;
        f = scale(f, 1.5f);
        printf("%d %d %d %g %x\n", a[i], negative[i], (a & ~negative)[0], f[i], ((Ints)f)[0]);
    }
    return 0;
}
