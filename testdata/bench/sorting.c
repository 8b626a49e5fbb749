// Sorts records with qsort and a callback, and integers with a hand-written quicksort.
// quick: 3
#include <stdio.h>
#include <stdlib.h>

#define COUNT 10000

struct record {
    int score, id;
};
static struct record records[COUNT];
static int numbers[COUNT];

static int by_score(const void *left, const void *right) {
    const struct record *a = left, *b = right;
    return a->score != b->score ? a->score - b->score : a->id - b->id;
}

static void swap(int *a, int *b) {
    int t = *a;
    *a = *b;
    *b = t;
}

static void quicksort(int *a, int n) {
    if (n < 12) {
        for (int i = 1; i < n; i++)
            for (int j = i; j > 0 && a[j - 1] > a[j]; j--)
                swap(&a[j - 1], &a[j]);
        return;
    }
    int pivot = a[n / 2], i = 0, j = n - 1;
    while (i <= j) {
        while (a[i] < pivot)
            i++;
        while (a[j] > pivot)
            j--;
        if (i <= j)
            swap(&a[i++], &a[j--]);
    }
    quicksort(a, j + 1);
    quicksort(a + i, n - i);
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 230;
    unsigned seed = 11, digest = 0;
    while (rounds--) {
        for (int i = 0; i < COUNT; i++) {
            seed = seed * 22695477 + 1;
            numbers[i] = seed >> 8;
            records[i] = (struct record){seed >> 20, i};
        }
        qsort(records, COUNT, sizeof *records, by_score);
        quicksort(numbers, COUNT);
        for (int i = 0; i < COUNT; i++)
            digest = digest * 31 + records[i].id + numbers[i];
    }
    printf("%08x\n", digest);
    return 0;
}
