/* Sorting is stable at every element size, and makes glibc's comparisons. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>

static long comparisons;

static int by_first_byte(const void *a, const void *b) {
    comparisons++;
    return *(const unsigned char *)a / 16 - *(const unsigned char *)b / 16;
}

static int by_int(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static int directed(const void *a, const void *b, void *direction) { return by_int(a, b) * *(int *)direction; }

int main(void) {
    static unsigned char data[1000 * 40];
    size_t sizes[] = {1, 3, 4, 8, 16, 40}, counts[] = {0, 1, 2, 3, 17, 1000};
    for (int s = 0; s < 6; s++) {
        for (int c = 0; c < 6; c++) {
            unsigned digest = 0;
            for (size_t i = 0; i < sizes[s] * counts[c]; i++)
                data[i] = rand();
            qsort(data, counts[c], sizes[s], by_first_byte);
            for (size_t i = 0; i < sizes[s] * counts[c]; i++)
                digest = digest * 31 + data[i];
            printf("%x ", digest);
        }
        printf("%ld\n", comparisons);
    }
    int numbers[] = {5, 1, 9, 3, 7}, down = -1;
    qsort_r(numbers, 5, sizeof(int), directed, &down);
    printf("%d %d\n", numbers[0], numbers[4]);
    qsort(numbers, 5, sizeof(int), by_int);
    for (int key = 0; key <= 10; key++) {
        int *found = bsearch(&key, numbers, 5, sizeof(int), by_int);
        printf("%d ", found ? (int)(found - numbers) : -1);
    }
    putchar('\n');
}
