// Recursive binary search in a sorted array.
// quick: 42000
#include <stdio.h>
#include <stdlib.h>

int search(const int *sorted, int low, int high, int key) {
    if (low > high)
        return -1;
    int middle = low + (high - low) / 2;
    if (sorted[middle] == key)
        return middle;
    if (sorted[middle] < key)
        return search(sorted, middle + 1, high, key);
    return search(sorted, low, middle - 1, key);
}

int main(int argc, char **argv) {
    int queries = argc > 1 ? atoi(argv[1]) : 2800000;
    int n = 100000;
    int *sorted = malloc(n * sizeof(int));
    for (int i = 0; i < n; i++)
        sorted[i] = 3 * i + i % 2;
    int found = 0, key = 0;
    long positions = 0;
    for (int q = 0; q < queries; q++) {
        key = (key + 7919) % (3 * n);
        int at = search(sorted, 0, n - 1, key);
        if (at >= 0) {
            found++;
            positions += at;
        }
    }
    printf("found %d of %d, positions %ld\n", found, queries, positions);
    free(sorted);
    return 0;
}
