// Sifting in a heap that is larger than the caches. A branch lets the processor guess
// a child and fetch ahead; a conditional move makes it wait for each cache miss.
// quick: 2000
#include <stdio.h>
#include <stdlib.h>

static void sift_down(unsigned long *heap, int count, int parent) {
    unsigned long key = heap[parent];
    for (int child; (child = 2 * parent + 1) < count; parent = child) {
        if (child + 1 < count && heap[child + 1] < heap[child])
            child++;
        if (key <= heap[child])
            break;
        heap[parent] = heap[child];
    }
    heap[parent] = key;
}

int main(int argc, char **argv) {
    int count = argc > 1 ? atoi(argv[1]) : 4000000;
    unsigned long *heap = malloc(count * sizeof *heap), seed = 1, sum = 0;
    for (int i = 0; i < count; i++)
        heap[i] = seed = seed * 6364136223846793005 + 1442695040888963407;
    for (int i = count / 2; i >= 0; i--)
        sift_down(heap, count, i);
    for (int pops = count / 8; pops > 0; pops--) {
        sum = sum * 31 + heap[0];
        heap[0] = heap[--count];
        sift_down(heap, count, 0);
    }
    printf("%lu\n", sum);
    return 0;
}
