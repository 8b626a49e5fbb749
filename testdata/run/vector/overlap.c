// Loops whose stores reach what other iterations load.
#include <stdio.h>
#include <stdlib.h>

#define N 24
static int row[160], distance[N][N];

void add(int *to, const int *from, int n) {
    for (int i = 0; i < n; i++)
        to[i] = (to[i] + from[i]) % 1000;
}

void knapsack(int *best, int capacity, int weight, int value) {
    for (int c = capacity; c >= weight; c--)
        if (best[c - weight] + value > best[c])
            best[c] = best[c - weight] + value;
}

void scale(int *a, const int *factor, int n) {
    for (int i = 0; i < n; i++)
        a[i] = (a[i] + *factor) & 1023;
}

// A negative diagonal makes the loop change the element that it keeps reading.
void relax(int n, int k) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            if (distance[i][k] + distance[k][j] < distance[i][j])
                distance[i][j] = distance[i][k] + distance[k][j];
}

// Allocated memory takes the type of the last store to it.
void retype(int *ints, float *floats, int n) {
    for (int i = 0; i < n; i++)
        ints[i] = i, floats[i] = 1;
}

static unsigned digest(const int *p, int n) {
    unsigned hash = 0;
    while (n--)
        hash = hash * 31 + *p++;
    return hash;
}

int main(void) {
    for (int d = -10; d <= 10; d++) {
        for (int i = 0; i < 160; i++)
            row[i] = i * i % 97;
        add(row + 20, row + 20 + d, 100);
        unsigned added = digest(row, 160);
        knapsack(row, 159, d + 11, 40);
        unsigned packed = digest(row, 160);
        scale(row + 40, row + 40 + 4 * d, 32);
        printf("%3d %08x %08x %08x\n", d, added, packed, digest(row, 160));
    }
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            distance[i][j] = i == j ? -(i == 13) : 10 + (i * 31 + j * j) % 89;
    for (int k = 0; k < N; k++) {
        relax(N, k);
        printf("%08x%c", digest((int *)distance, N * N), k % 8 == 7 ? '\n' : ' ');
    }
    int *cells = malloc(41 * sizeof *cells);
    retype(cells, (float *)(cells + 1), 40);
    printf("%08x\n", digest(cells, 40));
    free(cells);
    return 0;
}
