// Blocks that are freed where they were allocated, and some that only seem to be.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct point { long x, y; double weight; } point;

static point *make(long x, long y) {
    point *p = malloc(sizeof *p);
    if (!p) abort();
    *p = (point){x, y, x / 2.0};
    return p;
}

static void drop(point *p) { free(p); }

static long nested(int depth) {
    point *p = make(depth, depth * 3);
    long sum = depth ? nested(depth - 1) : 0;
    sum += p->x * p->y;
    drop(p);
    return sum;
}

int main(void) {
    long total = 0;
    point *previous = make(0, 0);
    for (int i = 0; i < 20000; i++) {
        point *a = make(i, 1), *b = make(2, i), copy;
        memcpy(a, b, sizeof a->x);
        copy = *a;
        total += copy.x + copy.y + b->y + (long)copy.weight + (a == b);
        drop(a), drop(b);

        int *counts = calloc(4, sizeof *counts);
        if (i % 3 == 0) counts[1] = i;
        total += counts[1] + counts[3];
        free(counts);

        point *next = make(i, -i);
        total += previous->x - next->y;
        drop(previous);
        previous = next;

        total += nested(i % 4);
    }
    drop(previous);
    printf("%ld\n", total);
}
