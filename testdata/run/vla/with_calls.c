// Variable-length arrays beside stack arguments, aligned locals and recursion.
#include <stdint.h>
#include <stdio.h>

__attribute__((noinline)) static long eight(long a, long b, long c, long d, long e, long f, long g,
                                            long h) {
    return a + b + c + d + e + f + g * 10 + h * 100;
}

static long nest(int n) {
    _Alignas(64) long fixed[2] = {n, -n};
    char odd[n];
    long values[n];
    for (int i = 0; i < n; i++) {
        odd[i] = i;
        values[i] = eight(1, 2, 3, 4, 5, 6, i, n);
    }
    long sum = n > 1 ? nest(n - 2) : 0;
    for (int i = 0; i < n; i++)
        sum += values[i] * odd[i] + fixed[i & 1];
    printf("%.1f %d\n", sum / 2.0, (int)((uintptr_t)fixed % 64));
    return sum;
}

int main(void) {
    printf("%ld\n", nest(9));
    return 0;
}
