// The factorials that fit in 64 bits: minijit run examples/factorial.c
#include <stdio.h>

static long factorial(int n) {
    return n <= 1 ? 1 : n * factorial(n - 1);
}

int main(void) {
    for (int n = 0; n <= 20; n++)
        printf("%2d! = %ld\n", n, factorial(n));
    return 0;
}
