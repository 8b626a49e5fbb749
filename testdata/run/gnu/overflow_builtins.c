// Checked arithmetic compares the exact result with the range of the result type.
#include <limits.h>
#include <stdio.h>

static volatile long inputs[] = {0, -1, 100, INT_MAX, INT_MIN, LONG_MAX, LONG_MIN};
#define CHECK(A, B, R)                                                                       \
    do {                                                                                     \
        unsigned long digest = 0;                                                            \
        int sums = 0, differences = 0, products = 0;                                         \
        for (int i = 0; i < 49; i++) {                                                       \
            A a = inputs[i / 7];                                                             \
            B b = inputs[i % 7];                                                             \
            R s, d, p;                                                                       \
            sums += __builtin_add_overflow(a, b, &s);                                        \
            differences += __builtin_sub_overflow(a, b, &d);                                 \
            products += __builtin_mul_overflow(a, b, &p);                                    \
            digest = ((digest * 31 + s) * 31 + d) * 31 + p;                                  \
        }                                                                                    \
        printf("%s %s %s: %d %d %d %lx\n", #A, #B, #R, sums, differences, products, digest); \
    } while (0)

int main(void) {
    CHECK(int, int, int);
    CHECK(long, long, long);
    CHECK(unsigned, unsigned, unsigned);
    CHECK(size_t, size_t, size_t);
    CHECK(int, unsigned, int);
    CHECK(long, size_t, long);
    CHECK(long, long, size_t);
    CHECK(int, int, char);
    return 0;
}
