// __int128 converts to and from integers and floating types.
#include <limits.h>
#include <stdio.h>

static volatile long inputs[] = {0, -1, 123456789, LONG_MIN, LONG_MAX};

int main(void) {
    for (int i = 0; i < 5; i++) {
        long n = inputs[i];
        __int128 s = n, u = (unsigned long)n, product = s * 1000000007;
        printf("%ld %ld %d %d %a %a %.0Lf %a", (long)(s >> 64), (long)(u >> 64), (short)product,
               (_Bool)((unsigned __int128)u << 64), (double)product, (float)product,
               (long double)product, (double)(unsigned __int128)s);
        printf(" %ld %lu\n", (long)((__int128)(n * 1e10) >> 40),
               (unsigned long)((unsigned __int128)((float)u * 1e9f) >> 64));
    }
    return 0;
}
