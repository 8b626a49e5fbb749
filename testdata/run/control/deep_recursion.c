// Deep and mutual recursion within the default stack.
#include <stdio.h>

static int is_odd(unsigned n);

static int is_even(unsigned n) {
    return n == 0 || is_odd(n - 1);
}

static int is_odd(unsigned n) {
    return n != 0 && is_even(n - 1);
}

static unsigned chain(unsigned n) {
    return n ? chain(n - 1) / 3 + n : 1;
}

static int ackermann(int m, int n) {
    return m == 0 ? n + 1 : ackermann(m - 1, n ? ackermann(m, n - 1) : 1);
}

int main(void) {
    printf("%d %u %d\n", is_even(20001), chain(30000), ackermann(3, 5));
    return 0;
}
