// Loops whose reads are prefetched. The forecasts reach past the ends of the
// arrays and overflow their types, and neither may show in the results.
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

static void sift(long *heap, int at, int size) {
    long sinking = heap[at];
    for (int child; (child = 2 * at + 1) < size; at = child) {
        if (child + 1 < size && heap[child + 1] > heap[child])
            child++;
        if (heap[child] <= sinking)
            break;
        heap[at] = heap[child];
    }
    heap[at] = sinking;
}

// The indices end at INT_MAX, so the middle of a half that is not taken overflows.
static int lower_bound(const long *sorted, int size, long key) {
    int first = INT_MAX - size, low = first, high = INT_MAX;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (sorted[middle - first] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low - first;
}

// The divisor is zero in an iteration that never runs.
static long shrink(const long *values, long at, long divisor) {
    for (; divisor > 0; divisor--)
        at = (values[at] & 1 ? at + 7 : at) / divisor;
    return at;
}

int main(void) {
    enum { SIZE = 3000 };
    long *values = malloc(SIZE * sizeof *values), positions = 0, ends = 0;
    unsigned long seed = 5;
    for (int i = 0; i < SIZE; i++)
        values[i] = (seed = seed * 6364136223846793005 + 1) >> 44;
    for (int i = SIZE / 2; i-- > 0;)
        sift(values, i, SIZE);
    for (int i = SIZE - 1; i > 0; i--) {
        long largest = values[0];
        values[0] = values[i];
        values[i] = largest;
        sift(values, 0, i);
    }
    for (long key = -500; key < 1100000; key += 499)
        positions += lower_bound(values, SIZE, key);
    for (int i = 0; i < SIZE - 100; i++)
        ends += shrink(values, i, 1 + i % 4);
    printf("%ld %ld %ld %ld %ld\n", values[0], values[SIZE / 2], values[SIZE - 1], positions, ends);
    free(values);
}
