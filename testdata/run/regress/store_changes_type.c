// Each store gives memory its own type (C17 6.5p6). So a store that a loop keeps in
// a register must still come last, and count even if it leaves the bits as they are.
#include <stdio.h>
#include <stdlib.h>

#define NOINLINE __attribute__((noinline))
enum { BITS_OF_TWO = 0x40000000 };

// What the register starts with is the float, not the int before it.
NOINLINE static void restored(int *ip, float *fp, const long *v, int n) {
    *ip = 5;
    *fp = 2.0f;
    int i = 0;
    do
        if (v[i])
            *ip = 5;
    while (++i < n);
}

// The store in the loop changes the type alone.
NOINLINE static int same_bits(int *ip, int *again, float *fp, const long *v, int n) {
    *again = 1;
    *ip = 7;
    *fp = 2.0f;
    int i = 0;
    do
        if (v[i])
            *again = BITS_OF_TWO;
    while (++i < n);
    return *ip;
}

// The int ends as it began, but a float was there in between.
NOINLINE static void there_and_back(int *ip, float *fp, const long *v, int n) {
    int i = 0;
    do {
        int old = *ip;
        if (v[i]) {
            *fp = 2.0f;
            *ip = old;
        }
        i += 1 + (*ip < 0);
    } while (i < n);
}

// Programs carve objects of any type out of a static pool, and gcc lets them.
unsigned long pool[4];
NOINLINE static void in_pool(double *view, int where, int n) {
    for (int k = 0; k < n; k++)
        if (k == where) {
            pool[2] += 5;
            view[k] = 0.75;
        }
}

static void *volatile hidden;
NOINLINE static double in_frame(int where, int n) {
    unsigned long buffer[4] = {0};
    hidden = buffer;
    double *view = hidden;
    for (int k = 0; k < n; k++)
        if (k == where) {
            buffer[2] += 5;
            view[k] = 0.25;
        }
    return ((double *)hidden)[2];
}

int main(void) {
    static long v[100];
    for (int i = 0; i < 100; i++)
        v[i] = i & 3;
    void *p = malloc(sizeof(int));
    long totals[3] = {0};
    double sums[2] = {0};
    for (int r = 0; r < 2000; r++) {
        restored(p, p, v, 100);
        totals[0] += *(int *)p;
        totals[1] += same_bits(p, p, p, v, 100) == BITS_OF_TWO;
        *(int *)p = 9;
        there_and_back(p, p, v, 100);
        totals[2] += *(int *)p;
        pool[2] = 0;
        in_pool((double *)pool, 2, 4);
        hidden = pool;
        sums[0] += ((double *)hidden)[2];
        sums[1] += in_frame(2, 4);
    }
    printf("%ld %ld %ld %g %g\n", totals[0], totals[1], totals[2], sums[0], sums[1]);
    free(p);
}
