// Arguments permuted between registers form cycles of parallel moves.
#include <stdio.h>

__attribute__((noinline)) long digits(long a, long b, long c, long d, long e, long f, double x,
                                      double y, double z) {
    return ((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f +
           (long)(x * 100 + y * 10 + z) * 1000000;
}

__attribute__((noinline)) void shuffle(long a, long b, long c, long d, long e, long f, double x,
                                       double y, double z) {
    printf("%ld\n", digits(b, c, d, e, f, a, y, z, x));
    printf("%ld\n", digits(b, a, d, c, f, e, y, x, z));
    printf("%ld\n", digits(f, f, a, a, c, c, z, z, x));
    printf("%ld\n", digits(d / b, c << b, b, a, e % d, f >> a, x, x, y));
}

int main(void) {
    for (int i = 0; i < 3; i++)
        shuffle(i, 2, 1, 4, 5, 6, 7, 8, i);
    return 0;
}
