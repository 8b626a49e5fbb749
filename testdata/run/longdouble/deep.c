// Expressions that nest deeper than the x87 stack, to the left and to the right.
#include <stdio.h>

volatile int seed = 3;

int main(void) {
    long double a[12];
    for (int i = 0; i < 12; i++)
        a[i] = (seed + i) / 7.0L;
    for (int n = 0; n < 3; n++) {
        long double right = a[0] - (a[1] / (a[2] - (a[3] / (a[4] - (a[5] / (a[6] - (a[7] / (a[8] - (a[9] / (a[10] - n))))))))));
        long double left = (((((((((a[0] - a[1]) / a[2]) - a[3]) / a[4]) - a[5]) / a[6]) - a[7]) / a[8]) - a[9]) / (n + 0.5f);
        int less = a[1] - (a[2] * (a[3] - (a[4] * (a[5] - (a[6] * (a[7] - (a[8] * n))))))) <
                   a[2] - (a[3] * (a[4] - (a[5] * (a[6] - (a[7] * (a[8] - (a[9] * n)))))));
        printf("%La %La %d\n", right, left, less);
        a[n] = left;
    }
}
