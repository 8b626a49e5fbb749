// Inlined functions have their own parameters and fresh locals at each call.
#include <stdio.h>

struct box {
    int v[3];
};

static int consume(int n, struct box b) {
    int seen[3] = {0};
    while (n > 0) {
        seen[n % 3] += b.v[n % 3]++;
        n--;
    }
    return seen[0] + seen[1] * 2 + seen[2] * 3;
}

static int sign(long x) {
    if (x < 0)
        return -1;
    if (x == 0)
        return 0;
    return 1;
}

static short shorten(unsigned char c) {
    return c * 300;
}

static int apply(int (*f)(long), int x) {
    return f(x);
}

int main(void) {
    struct box b = {{1, 2, 3}};
    for (int i = 0; i < 6; i++)
        printf("%d %d %d %d\n", consume(i, b) + consume(consume(2, b), b),
               apply(sign, i - 2) + sign(7), shorten(i * 100), b.v[1]);
    return 0;
}
