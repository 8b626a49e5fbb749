// long double comparisons, including NaN and differences too small for double.
#include <math.h>
#include <stdio.h>

static volatile long double inputs[] = {1, 1 + 0x1p-63L, -0.0L, NAN};

int main(void) {
    for (int i = 0; i < 16; i++) {
        long double a = inputs[i / 4], b = inputs[i % 4];
        printf("%d%d%d%d%d%d %d %.20Lg", a<b, a <= b, a == b, a != b, a >= b, a> b, !a,
               a > b ? a : b);
        if (!(a < b))
            printf(" not less");
        putchar('\n');
    }
    return 0;
}
