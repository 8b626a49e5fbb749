// Edit distance in a two-dimensional table and the 0/1 knapsack in one row.
// quick: 4
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH 600
#define CAPACITY 10000
#define MIN(a, b) ((a) < (b) ? (a) : (b))
int table[LENGTH + 1][LENGTH + 1];
long long best[CAPACITY + 1];
unsigned seed = 9;

int next_random(int bound) {
    seed = seed * 1103515245 + 12345;
    return (seed >> 16) % bound;
}

int edit_distance(const char *a, const char *b) {
    int n = strlen(a), m = strlen(b);
    for (int i = 0; i <= n; i++)
        table[i][0] = i;
    for (int j = 0; j <= m; j++)
        table[0][j] = j;
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= m; j++)
            table[i][j] = MIN(MIN(table[i - 1][j], table[i][j - 1]) + 1,
                              table[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
    return table[n][m];
}

long long knapsack(int items) {
    memset(best, 0, sizeof best);
    while (items--) {
        int weight = 1 + next_random(500), value = next_random(1000);
        for (int c = CAPACITY; c >= weight; c--)
            if (best[c - weight] + value > best[c])
                best[c] = best[c - weight] + value;
    }
    return best[CAPACITY];
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 340;
    char a[LENGTH + 1] = {0}, b[LENGTH + 1] = {0};
    long long edits = 0, loot = 0;
    for (int r = 0; r < rounds; r++) {
        for (int i = 0; i < LENGTH; i++) {
            a[i] = "ACGT"[next_random(4)];
            b[i] = "ACGT"[next_random(4)];
        }
        edits += edit_distance(a, b);
        loot += knapsack(80);
    }
    printf("%lld edits, value %lld\n", edits, loot);
    return 0;
}
