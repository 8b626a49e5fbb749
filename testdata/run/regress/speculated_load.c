// A load that never runs says nothing about the type of its memory, so what is
// worked out for it must not be used for a load of another type.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The search for the pointer passes the store of a long; that for the long cannot.
__attribute__((noinline)) static long polled(void *value, int is_text, long *counter, int n) {
    long sum;
    memcpy(&sum, value, sizeof sum);
    for (int i = 0; i < n; i++) {
        if (is_text == 1)
            sum += **(char **)value;
        else
            sum += *(long *)value;
        ++*counter;
    }
    return sum;
}

// The load of the pointer is hoisted out of the loop, ahead of the load of the long.
__attribute__((noinline)) static long hoisted(void *value, long *same, const char *is_text, int n) {
    long sum;
    memcpy(&sum, value, sizeof sum);
    *same = 40;
    int i = 0;
    do
        if (is_text[i])
            sum += **(char **)value;
    while (++i < n);
    return sum + *(long *)value;
}

// The branch becomes a choice, and its load is then the nearest to the last one.
long shared;
__attribute__((noinline)) static long chosen(long *same, int is_text, int n) {
    long sum = 0;
    char **text = (char **)&shared;
    for (int i = 0; i < n; i++) {
        *same = i;
        char *p = is_text > i ? *text : NULL;
        sum += (p != NULL) + shared;
    }
    return sum;
}

int main(void) {
    static const char never[50];
    long *cell = malloc(sizeof *cell), totals[3] = {0};
    for (int r = 0; r < 2000; r++) {
        *cell = 0;
        totals[0] += polled(cell, 0, cell, 10);
        totals[1] += hoisted(cell, cell, never, 50);
        totals[2] += chosen(&shared, 0, 10);
    }
    printf("%ld %ld %ld\n", totals[0], totals[1], totals[2]);
    free(cell);
}
