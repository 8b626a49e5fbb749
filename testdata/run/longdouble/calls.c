// long double arguments, results, discarded results and values live across calls.
#include <stdio.h>

typedef struct {
    long double value;
} Wrapped;

static int calls;

__attribute__((noinline)) static long double blend(int k, long double a, double d, long double b) {
    calls++;
    return a * k + d - b;
}

__attribute__((noinline)) static Wrapped halve(Wrapped w) {
    w.value /= 2;
    return w;
}

static long double fraction(int depth) {
    return depth ? 1 + 1 / fraction(depth - 1) : 1;
}

int main(void) {
    long double a = 1, b = 2;
    for (int i = 0; i < 20; i++) {
        blend(i, a, 0, b);
        halve((Wrapped){a});
        long double t = a;
        a = b;
        b = halve((Wrapped){t + blend(2, a, 0.1, blend(1, t, i, a))}).value;
    }
    printf("%.18Lg %.18Lg %.18Lg %d\n", a, b, fraction(50), calls);
    return 0;
}
