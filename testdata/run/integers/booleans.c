// Conversion to _Bool looks at the whole value.
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>

static volatile long integers[] = {0, 256, 1L << 32, LONG_MIN};
static volatile double reals[] = {-0.0, 0.25, 1e-320, NAN};

static bool identity(bool b) {
    return b;
}

static bool truth(long x) {
    return x;
}

int main(void) {
    for (int i = 0; i < 4; i++) {
        bool a = integers[i], b = reals[i], c = i & 1 ? &a : 0, sum = a;
        sum += 1;
        sum ^= i;
        printf("%d %d %d %d %d %d %d %d\n", a, b, c, sum, identity(integers[i]), truth(integers[i]),
               ~a, !reals[i]);
    }
    printf("%d %d %d\n", (bool)0.1, (bool)512, (bool)"text");
    return 0;
}
