// What functions that call each other do to memory may show only after several rounds.
#include <stdio.h>

#define APART __attribute__((noinline))

static int steps, bystander, *held;

static void pong(int *a, int *b, int *c, int n);
APART static void ping(int *a, int *b, int *c, int n) { if (n) pong(b, c, a, n - 1); else ++*a; }
APART static void pong(int *a, int *b, int *c, int n) { ping(a, b, c, n); steps++; }

// A pointer is kept only once it has moved through nine places.
static void pass(int *a, int *b, int *c, int *d, int *e, int *f, int *g, int *h, int *i, int n);
APART static void hold(int *a, int *b, int *c, int *d, int *e, int *f, int *g, int *h, int *i, int n) {
    if (n) pass(b, c, d, e, f, g, h, i, 0, n - 1); else held = a;
}
APART static void pass(int *a, int *b, int *c, int *d, int *e, int *f, int *g, int *h, int *i, int n) {
    hold(a, b, c, d, e, f, g, h, i, n);
}

// A pointer comes back as the result.
static int *odd(int *a, int *b, int n);
APART static int *even(int *a, int *b, int n) { return n ? odd(b, a, n - 1) : a; }
APART static int *odd(int *a, int *b, int n) { return even(a, b, n); }

// One member calls through a pointer.
static void bump(void) { bystander++; }
static void (*volatile action)(void) = bump;
static void inner(int n);
APART static void outer(int n) { if (n) inner(n - 1); else action(); }
APART static void inner(int n) { outer(n); }

int main(void) {
    long total = 0;
    for (int n = 0; n < 3000; n++) {
        int x = 1, y = 2, z = 3, last = 4, other = 5, first = 6, second = 7;
        steps = bystander = n;
        ping(&x, &y, &z, n % 5);
        total += x + 10 * y + 100 * z + steps + bystander;
        hold(&other, 0, 0, 0, 0, 0, 0, 0, &last, 8);
        last = 0, *held = n;
        total += last;
        int *chosen = even(&first, &second, n % 3);
        second = 0, *chosen = n;
        total += second;
        bystander = 1;
        inner(n % 4);
        total += bystander;
    }
    printf("%ld\n", total);
}
