// Sums, counts, extremes and bitwise folds, whose lanes are combined after the loop.
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#define N 1000
static unsigned char bytes[N], others[N];
static short shorts[N];
static int ints[N];
static unsigned long longs[N];

void report(int n) {
    long count = 0, wide = 0;
    int distance = 0, dot = 0, least = INT_MAX, greatest = -5, multiples = 0;
    unsigned char checksum = 17;
    unsigned long top = 0, all = -1;
    for (int i = 0; i < n; i++)
        count += bytes[i] != 0;
    for (int i = 0; i < n; i++)
        distance += abs(bytes[i] - others[i]);
    for (int i = 0; i < n; i++)
        checksum += bytes[i];
    for (int i = 0; i < n; i++)
        dot += shorts[i] * bytes[i] >> 8;
    for (int i = 0; i < n; i++)
        wide -= ints[i];
    for (int i = 0; i < n; i++)
        if (ints[i] < least)
            least = ints[i];
    for (int i = 0; i < n; i++)
        greatest = shorts[i] > greatest ? shorts[i] : greatest;
    for (int i = 0; i < n; i++) {
        top = longs[i] > top ? longs[i] : top;
        all &= longs[i] | 0xf0f0;
    }
    for (int i = 0; i < n; i++)
        if (i % 3 == 0 || i % 5 == 0)
            multiples += i;
    printf("%d: %ld %d %d %d %ld %d %d %lx %lx %d\n", n, count, distance, checksum, dot, wide, least, greatest, top, all,
           multiples);
}

int main(void) {
    unsigned long state = 1;
    for (int i = 0; i < N; i++) {
        longs[i] = state = state * 6364136223846793005 + 1442695040888963407;
        ints[i] = state >> 32, shorts[i] = state >> 40;
        bytes[i] = i % 7 ? state >> 56 : 0, others[i] = state >> 24;
    }
    for (int n = 0; n <= N; n += 1 + n / 3)
        report(n);
    return 0;
}
