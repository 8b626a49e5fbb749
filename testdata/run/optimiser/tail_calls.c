// Calls in tail position that receive addresses of locals, or permuted arguments.
#include <stdio.h>

struct frame {
    const struct frame *up;
    int value;
};

static int walk(int depth, const struct frame *up) {
    struct frame here = {up, depth * depth};
    if (depth > 0)
        return walk(depth - 1, &here);
    int sum = 0;
    for (; up; up = up->up)
        sum = sum * 2 + up->value;
    return sum;
}

__attribute__((noinline)) static int read_all(const int *p) {
    volatile int noise[8] = {0};
    return p[0] + p[3] + noise[2];
}

static int lend(int n) {
    int local[4] = {n, 0, 0, n * 10};
    return read_all(local);
}

static long permute(int n, long a, long b, long c, long d, long e, long f, long g) {
    return n ? permute(n - 1, g, a, b, c, d, e, f + 1) : a + 10 * b + 100 * f + 1000 * g;
}

static unsigned char narrow(int n) {
    return n ? narrow(n - 1) * 7 + n : 1;
}

static int alternate(int n) {
    return n ? n - alternate(n - 1) : 0;
}

static double harmonic(int n) {
    return n ? 1.0 / n + harmonic(n - 1) : 0;
}

int main(void) {
    for (volatile int n = 0; n < 12; n += 3)
        printf("%d %d %ld %d %d %a\n", walk(n, NULL), lend(n), permute(n, 1, 2, 3, 4, 5, 6, 7),
               narrow(n), alternate(n), harmonic(n * 9));
    return 0;
}
