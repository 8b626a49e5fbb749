// Calls inside the stack arguments of other calls.
#include <stdio.h>

typedef struct {
    long v[40];
} Block;

__attribute__((noinline)) long weigh(long a, long b, long c, long d, long e, long f, long g,
                                     long h) {
    return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h;
}

__attribute__((noinline)) Block blend(Block a, long k, Block b) {
    for (int i = 0; i < 40; i++)
        a.v[i] += k * b.v[39 - i] + i;
    return a;
}

int main(void) {
    Block x = {{1, 2, 3}};
    for (int i = 0; i < 3; i++) {
        long w = weigh(i, weigh(1, 2, 3, 4, 5, 6, 7, i), 3, 4, 5, 6, weigh(i, i, i, i, i, i, 9, 8),
                       weigh(8, 7, 6, 5, 4, 3, 2, 1));
        x = blend(blend(x, 2, x), w % 7, blend(x, -1, x));
        printf("%ld %ld %ld\n", w, x.v[0], x.v[39]);
    }
    return 0;
}
