// long double keeps 64 bits of precision and its wider exponent.
#include <float.h>
#include <stdio.h>

static long double table[] = {0.1L, -1.0L / 3, 1e4000L, 0x1p-16400L, LDBL_EPSILON};

int main(void) {
    long double e = 1, term = 1;
    for (int i = 1; i < 25; i++) {
        term /= i;
        e += term;
    }
    printf("%.19Lf %zu\n", e, sizeof e);
    for (int i = 0; i < 5; i++) {
        long double x = table[i], y = x;
        y++;
        y *= e;
        printf("%.20Lg %.20Lg %.20Lg %.20Lg %.20Lg\n", -x, 1 - x, x - 1, 3 / x, y);
    }
    return 0;
}
