// Loads are not reused across stores and calls that may change them.
#include <stdio.h>

int global, limit;

struct pair {
    int a, b;
};

__attribute__((noinline)) static int twice(int *p, int *q) {
    int before = *p;
    *q = before + 5;
    return before * 100 + *p;
}

__attribute__((noinline)) static int member(struct pair *s, int *p) {
    s->b = 1;
    *p = 2;
    s->a = s->b;
    s->b = 3;
    return s->a * 10 + *p;
}

__attribute__((noinline)) static void shrink(void) {
    limit -= global & 1;
}

int main(void) {
    for (volatile int i = 0; i < 2; i++) {
        int x = 1, y = 2, cells[2] = {3, 4};
        struct pair s;
        int *chosen = i ? &x : &y;
        printf("%d ", twice(&x, chosen));
        printf("%d ", member(&s, i ? &s.b : &y));
        x = 7;
        *chosen = 8;
        cells[0] = 5;
        cells[i] = 6;
        limit = 10;
        for (global = 0; global < limit; global++)
            shrink();
        printf("%d %d %d %d\n", x, y, cells[0], global);
    }
    return 0;
}
