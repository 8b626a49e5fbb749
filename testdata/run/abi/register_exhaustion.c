// A structure that does not fit the remaining registers goes wholly on the stack.
#include <stdio.h>

typedef struct {
    long a, b;
} Longs;

typedef struct {
    double a, b;
} Doubles;

typedef struct {
    long a;
    double b;
} Mixed;

typedef struct {
    long v[3];
} Large;

__attribute__((noinline)) void integers(int a, int b, int c, int d, int e, Longs s, int f, Mixed m,
                                        double x) {
    printf("%d %d %d %d %d {%ld %ld} %d {%ld %g} %g\n", a, b, c, d, e, s.a, s.b, f, m.a, m.b, x);
}

__attribute__((noinline)) void reals(Doubles p, Doubles q, Doubles r, double x, Doubles s, double y,
                                     Mixed m, int k) {
    printf("%g %g %g %g {%g %g} %g {%ld %g} %d\n", p.a, q.b, r.a, x, s.a, s.b, y, m.a, m.b, k);
}

__attribute__((noinline)) Large hidden(Longs p, Longs q, Longs r, long last) {
    return (Large){{p.a + q.b, r.a * r.b, last}};
}

int main(void) {
    for (int i = 0; i < 3; i++) {
        Longs l = {10 + i, 20};
        Doubles d = {0.5, i};
        Mixed m = {-i, 7.25};
        integers(1, 2, 3, 4, 5, l, 6, m, i);
        reals(d, d, d, 1.5, (Doubles){8, 9}, 2.5, m, i);
        Large r = hidden(l, l, (Longs){3, i}, 99);
        printf("%ld %ld %ld\n", r.v[0], r.v[1], r.v[2]);
    }
    return 0;
}
