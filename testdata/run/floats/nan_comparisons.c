// Comparisons with NaN as values, branches, negated branches and selections.
#include <math.h>
#include <stdio.h>

static volatile double inputs[] = {1, 2, NAN, -INFINITY};
#define TEST(op)                                              \
    do {                                                      \
        printf(" %d%d%d", a op b, !(x op y), a op b ? 7 : 8); \
        if (x op y)                                           \
            putchar('t');                                     \
        if (!(a op b))                                        \
            putchar('f');                                     \
    } while (0)

int main(void) {
    for (int i = 0; i < 16; i++) {
        double a = inputs[i / 4], b = inputs[i % 4];
        float x = a, y = b;
        TEST(<);
        TEST(<=);
        TEST(==);
        TEST(!=);
        TEST(>=);
        TEST(>);
        printf(" %d %d %d %d\n", a == a, a ? 1 : 0, a && y, a < b || a >= b);
    }
    printf("%d %d %d\n", NAN == NAN, NAN != NAN, NAN < 1);
    return 0;
}
