// More live integers than registers, across calls, divisions and shifts.
#include <stdio.h>

__attribute__((noinline)) static unsigned long mix(unsigned long x) {
    return x * 0x9e3779b97f4a7c15 >> 7;
}

int main(void) {
    volatile unsigned long seed = 3;
    unsigned long a = seed, b = a * 3, c = b * 3, d = c * 3, e = d * 3, f = e * 3, g = f * 3,
                  h = g * 3, i = h * 3;
    unsigned j = seed, k = j * 5, l = k * 5, m = l * 5, n = m * 5;
    unsigned char o = seed, p = o + 1, q = p + 1, r = q + 1;
    for (int round = 0; round < 200; round++) {
        a += mix(r + i);
        b ^= a >> (o & 31);
        c += b / (j | 1);
        d -= c % (k | 1);
        e += d << (p & 15);
        f ^= e + l;
        if (f & 1) {
            g += mix(f);
            h ^= g + m;
        } else {
            unsigned long t = g;
            g = h;
            h = t;
        }
        i += h * n;
        j += a;
        k ^= j + b;
        l += k / (q | 1);
        m -= l ^ c;
        n += m + d;
        o += e;
        p ^= o + f;
        q += p < r;
        r += q ^ n;
    }
    printf("%lx %lx %lx %lx %lx %lx %lx %lx %lx\n", a, b, c, d, e, f, g, h, i);
    printf("%x %x %x %x %x %d %d %d %d\n", j, k, l, m, n, o, p, q, r);
    return 0;
}
