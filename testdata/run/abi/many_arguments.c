// Narrow, wide and floating arguments interleaved beyond both register files.
#include <stdio.h>

__attribute__((noinline)) double show(char a, float b, short c, double d, int e, float f, long g,
                                      double h, unsigned char i, float j, _Bool k, double l,
                                      signed char m, float n, unsigned short o, double p,
                                      const char *q, float r, long s, double t) {
    printf("%d %g %d %g %d %g %ld %g %d %g ", a, b, c, d, e, f, g, h, i, j);
    printf("%d %g %d %g %d %g %s %g %ld %g\n", k, l, m, n, o, p, q, r, s, t);
    return r + t + m;
}

int main(void) {
    double last = 0;
    for (int i = 0; i < 3; i++)
        last = show(-i, 1.5, -300, 2.5, i, 3.5, 1L << 40, 4.5, -1 - i, 5.5, i, 6.5, 200 + i, 7.5,
                    -2, 8.5, "text", i + 0.25, -(1L << 33), last);
    return 0;
}
