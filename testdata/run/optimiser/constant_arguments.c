// Most divisors here seem constant, but get a second value in some roundabout way.
#include <stdarg.h>
#include <stdio.h>

#define APART __attribute__((noinline))
#define DIVIDER(name) APART static int name(int n, int d) { return n / d; }

APART static int digits(int n, int base) { return n ? digits(n / base, base) + 1 : 0; }
APART static int shrinking(int n, int d) { return d > 1 ? shrinking(n / d, d - 1) : n; }
APART static int swapping(int n, int d, int e) { return n > 9 ? swapping(n / d, e, d) : n; }

DIVIDER(pointed_at)
DIVIDER(in_table)
DIVIDER(aliased)
DIVIDER(relayed)
DIVIDER(reassigned)
DIVIDER(from_inline)
DIVIDER(from_variadic)

static int (*table[])(int, int) = {in_table};
static int other_name(int, int) __attribute__((alias("aliased")));
APART int relay(int n, int d) { return relayed(n, d); }
int (*volatile hook)(int, int) = relay;
APART static int change(int n, int d) { d += n & 1; return reassigned(n, d); }
extern inline __attribute__((gnu_inline, always_inline)) int wrapper(int n) { return from_inline(n, 3); }

APART static int variadic(int n, ...) {
    va_list list;
    va_start(list, n);
    int d = va_arg(list, int);
    va_end(list);
    return from_variadic(n, d);
}

// The loop moves up with one parameter known, and another that has changed.
APART static unsigned once(unsigned state, unsigned d, unsigned e) {
    for (int i = 0; i < 200000; i++, e++)
        state = state * 69069 + state / d + state % e;
    return state;
}

int main(void) {
    int (*volatile pointer)(int, int) = pointed_at;
    long sums[10] = {0};
    for (int n = 0; n < 5000; n++) {
        sums[0] += digits(n, 10);
        sums[1] += shrinking(n, 4);
        sums[2] += swapping(n, 2, 5);
        sums[3] += pointed_at(n, 8) + pointer(n, 3);
        sums[4] += in_table(n, 8) + table[0](n, 3);
        sums[5] += aliased(n, 8) + other_name(n, 3);
        sums[6] += relay(n, 8) + hook(n, 3);
        sums[7] += change(n, 8);
        sums[8] += from_inline(n, 8) + wrapper(n);
        sums[9] += from_variadic(n, 8) + variadic(n, 3);
    }
    for (int i = 0; i < 10; i++)
        printf("%ld\n", sums[i]);
    printf("%u\n", once(1, 7, 3));
}
