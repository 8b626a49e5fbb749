// Addresses are computed modulo 2^64, where a multiple of 3 can be any number and a
// pointer that only moves forward comes back to where it was.
#include <limits.h>
#include <setjmp.h>
#include <stdio.h>

#define NOINLINE __attribute__((noinline))

struct item {
    int a[5];
};

// The difference of two pointers is a product with the inverse of 5.
NOINLINE static int by_difference(unsigned char *b, struct item *first, struct item *it, long i) {
    b[it - first] = 1;
    b[3 * i + 1] = 2;
    return b[it - first];
}

NOINLINE static int by_unsigned(unsigned char *b, unsigned long i, unsigned long j) {
    b[3 * i] = 1;
    b[3 * j + 1] = 2;
    return b[3 * i];
}

// The count is over 2^63, and the callee ends the loop long before.
static jmp_buf done;
static long seen;
NOINLINE static void visit(long *p) {
    if (*p < 0)
        longjmp(done, 1);
    seen += *p;
}

NOINLINE static void until_stopped(long *p, long from, long to) {
    for (long i = from; i < to; i++)
        visit(p++);
}

int main(void) {
    struct item items[2];
    unsigned char b[16];
    static long cells[21];
    static long totals[2];
    for (int i = 0; i < 20; i++)
        cells[i] = i + 1;
    cells[20] = -1;
    for (int r = 0; r < 2000; r++) {
        totals[0] += by_difference(b, items, items + 1, 0);
        totals[1] += by_unsigned(b, 0xaaaaaaaaaaaaaaab, 0);
        until_stopped(cells, 0, 20);
    }
    seen = 0;
    if (!setjmp(done))
        until_stopped(cells, -5, LONG_MAX);
    printf("%ld %ld %ld\n", totals[0], totals[1], seen);
}
