// A random walk that spends its whole life in one loop of main.
// quick: 980000
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    long steps = argc > 1 ? atoi(argv[1]) : 69000000;
    unsigned long state = 88172645463325252;
    long x = 0, y = 0, farthest = 0, histogram[10] = {0};
    double drift = 0;
    for (long i = 0; i < steps; i++) {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        x += (long)(state % 3) - 1;
        y += (long)((state >> 32) % 3) - 1;
        if (x * x + y * y > farthest)
            farthest = x * x + y * y;
        histogram[state % 10]++;
        drift = drift * 0.999 + x;
    }
    printf("at (%ld, %ld), farthest %ld, drift %.3f\n", x, y, farthest, drift);
    for (int i = 0; i < 10; i++)
        printf("%d: %ld\n", i, histogram[i]);
    return 0;
}
