// The game of life on a torus.
// quick: 26
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WIDTH 120
#define HEIGHT 90
static unsigned char grid[HEIGHT][WIDTH], next[HEIGHT][WIDTH];

static int neighbours(int y, int x) {
    int count = 0;
    for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++)
            if (dx || dy)
                count += grid[(y + dy + HEIGHT) % HEIGHT][(x + dx + WIDTH) % WIDTH];
    return count;
}

static int step(void) {
    int alive = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            int n = neighbours(y, x);
            next[y][x] = n == 3 || (n == 2 && grid[y][x]);
            alive += next[y][x];
        }
    }
    memcpy(grid, next, sizeof grid);
    return alive;
}

int main(int argc, char **argv) {
    int generations = argc > 1 ? atoi(argv[1]) : 2400;
    unsigned seed = 2;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            seed = seed * 1664525 + 1013904223;
            grid[y][x] = seed >> 30 == 0;
        }
    }
    long total = 0;
    for (int g = 0; g < generations; g++)
        total += step();
    printf("%ld cell generations, %d alive\n", total, step());
    return 0;
}
