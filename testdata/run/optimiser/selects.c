// Conditional moves, and flags that must survive or be recomputed between their uses.
#include <stdio.h>

static volatile long inputs[] = {-5, 0, 3, 1L << 32, -(1L << 32)};

int main(void) {
    for (int i = 0; i < 25; i++) {
        long a = inputs[i / 5], b = inputs[i % 5];
        int less = a < b;
        long sum = a + b, low = less ? a : b, zeroed = less ? 0 : sum;
        const long *p = a ? &b : NULL;
        printf("%ld %ld %d %ld %lu %d %ld %g\n", low, zeroed, (a > b) - less, a < 0 ? -a : a,
               (unsigned long)a > (unsigned long)b ? a : b, (int)sum ? -less : 9, p ? *p : -1,
               less ? 0.5 : b);
    }
    return 0;
}
