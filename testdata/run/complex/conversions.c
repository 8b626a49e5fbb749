// Conversions between complex and real types, and assignment to each part.
#include <stdio.h>

int main(void) {
    for (volatile int i = 0; i < 3; i++) {
        float _Complex f = i;
        __imag__ f = 0.1f * (i - 1);
        double _Complex d = f;
        long double _Complex l = d * 2.0i;
        __real__ d += 0.75;
        _Bool nonzero = f;
        printf("%g %.10g %Lg %Lg %d %g %d %d\n", __real__ f, __imag__ d, __real__ l, __imag__ l,
               (int)d, (double)d, nonzero, f == 1);
    }
    printf("%zu %zu %zu\n", sizeof(float _Complex), sizeof(1.0fi + 1.0),
           sizeof(long double _Complex));
    return 0;
}
