// Longest rising and falling subsequences by the quadratic recurrence.
// quick: 8
#include <stdio.h>
#include <stdlib.h>

#define N 900
int values[N], rising[N], falling[N];

int max(int a, int b) {
    return a > b ? a : b;
}

int longest_monotone(int n) {
    int best = 0;
    for (int i = 0; i < n; i++) {
        rising[i] = falling[i] = 1;
        for (int j = 0; j < i; j++) {
            if (values[j] <= values[i])
                rising[i] = max(rising[i], rising[j] + 1);
            if (values[j] >= values[i])
                falling[i] = max(falling[i], falling[j] + 1);
        }
        best = max(best, max(rising[i], falling[i]));
    }
    return best;
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 620;
    long seed = 42, total = 0;
    for (int r = 0; r < rounds; r++) {
        for (int i = 0; i < N; i++) {
            seed = seed * 48271 % 2147483647;
            values[i] = seed % 1000 + i * (r % 5 - 2);
        }
        total += longest_monotone(N);
    }
    printf("total length %ld\n", total);
    return 0;
}
