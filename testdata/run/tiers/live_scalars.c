// Values of every scalar type stay live across the entry to a hot loop.
#include <stdio.h>

int main(void) {
    volatile int seed = -3;
    signed char c = seed;
    unsigned short h = seed;
    unsigned u = seed;
    long l = seed * (1L << 40);
    float f = seed / 7.f;
    double d = seed / 7.;
    long double x = seed / 7.L;
    __int128 w = (__int128)l * l;
    _Bool b = seed;
    const char *p = "pointer" - seed;
    long only_after = l + 1;
    for (int i = 0; i < 50000; i++) {
        c += 3;
        h -= 7;
        u = u * 3 + c;
        l += h;
        f = -f;
        d += 0.25;
        x += i;
        w += u;
        b = !b;
    }
    printf("%d %d %u %ld %a %a %.20Lg %lx %lx %d %s %ld\n", c, h, u, l, f, d, x, (long)(w >> 64),
           (long)w, b, p, only_after);
    return 0;
}
