// A function has one address before and after it is compiled and becomes hot.
#include <stdio.h>

static int twice(int x) {
    return 2 * x;
}

static int square(int x) {
    return x * x;
}

static int (*const table[])(int) = {twice, &square};

static void *self(void) {
    return (void *)self;
}

int main(void) {
    int (*volatile before)(int) = twice;
    int (*volatile print)(const char *) = puts;
    long sum = 0, same = 0;
    for (int i = 0; i < 30000; i++) {
        sum += table[i & 1](i % 100) + (**before)(1);
        same += (table[i & 1] == before) + (self() == (void *)self);
    }
    printf("%ld %ld %d %d %d\n", sum, same, before == twice, before == square, print == puts);
    print("through a pointer");
    return 0;
}
