/* The helpers behind 128-bit division and conversion. */
#include <stdio.h>

typedef unsigned __int128 u128;

static unsigned long state = 88172645463325252, digest;

static unsigned long next(void) {
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

/* Runs of ones and zeros reach the rare corrections, and ties in rounding. */
static u128 operand(void) {
    u128 n = (u128)next() << 64;
    n |= next();
    if (next() % 2)
        for (int runs = n = 0; runs < 3; runs++)
            n ^= ~(u128)0 >> next() % 128;
    return n >> next() % 128 * (next() % 2);
}

static void absorb(u128 n) { digest = (digest * 1000003 + (unsigned long)n) * 1000003 + (unsigned long)(n >> 64); }

int main(void) {
    for (int i = 0; i < 20000; i++) {
        u128 a = operand(), b = operand();
        if (b == 0 || b + 1 == 0)
            continue;
        absorb(a / b);
        absorb(a % b);
        absorb((__int128)a / (__int128)b);
        absorb((__int128)a % (__int128)b);
    }
    printf("%lx\n", digest);
    for (int i = 0; i < 20000; i++) {
        u128 n = operand() >> 1;
        __int128 negative = -(__int128)(n >> 1);
        absorb((float)n);
        absorb((double)n);
        absorb((long double)n);
        absorb((__int128)(float)negative);
        absorb((__int128)(double)negative);
        absorb((__int128)((long double)negative / 3));
    }
    printf("%lx\n", digest);
}
