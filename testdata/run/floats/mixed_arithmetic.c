// Integer and floating operands mixed in operators, assignments and conditions.
#include <stdio.h>

static float halve(float x) {
    return x / 2;
}

static int truncated(double x) {
    return x;
}

int main(void) {
    for (volatile int i = -2; i < 3; i++) {
        long big = 16777217 + i;
        unsigned u = i;
        int n = 7;
        n /= 0.4;
        n += i * 0.6;
        float f = i;
        f++;
        f *= u;
        printf("%d %d %g %g %g %d %g %zu\n", big == 16777216.f, n, f, i / 2 + i / 2.0, halve(i),
               truncated(i * 1.7), i > 0 ? 1 : 2.5f, sizeof(big + f));
    }
    return 0;
}
