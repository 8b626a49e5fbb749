// More live floating values than registers, across calls and a long rotation.
#include <stdio.h>

__attribute__((noinline)) static double damp(double x) {
    return x * 0.5 + 1;
}

int main(void) {
    volatile double seed = 1;
    double a = seed, b = a + 1, c = b + 1, d = c + 1, e = d + 1, f = e + 1, g = f + 1, h = g + 1,
           i = h + 1, j = i + 1;
    float k = seed / 3, l = k * 2, m = l * 2, n = m * 2, o = n * 2, p = o * 2, q = p * 2, r = q * 2,
          s = r * 2;
    for (int round = 0; round < 50; round++) {
        double first = a;
        a = b;
        b = c;
        c = d - k;
        d = e;
        e = round % 3 ? f : damp(f);
        f = g;
        g = h / 2;
        h = i;
        i = j;
        j = k;
        k = l;
        l = m;
        m = -n;
        n = o;
        o = p + 0.25f;
        p = q;
        q = r;
        r = s;
        s = damp(first);
    }
    printf("%a %a %a %a %a %a %a %a %a %a\n", a, b, c, d, e, f, g, h, i, j);
    printf("%a %a %a %a %a %a %a %a %a\n", k, l, m, n, o, p, q, r, s);
    return 0;
}
