// A recursive function, which cannot be inlined, always gets the same width and divisor.
// A copy that knows them has a loop of fixed length, and no division.
// quick: 2
#include <stdio.h>
#include <stdlib.h>

enum { ROWS = 1024, WIDTH = 16 };

static unsigned cells[ROWS][WIDTH];

static unsigned weigh(int first, int count, int width, unsigned divisor) {
    if (count > 1)
        return weigh(first, count / 2, width, divisor) * 3 ^ weigh(first + count / 2, count - count / 2, width, divisor);
    unsigned sum = 0;
    for (int i = 0; i < width; i++)
        sum += cells[first][i] / divisor;
    return sum;
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 30000;
    unsigned total = 0;
    for (int r = 0; r < rounds; r++) {
        cells[r % ROWS][r % 13] += 1000 + r;
        total += weigh(0, ROWS - r % 2, WIDTH, 8);
    }
    printf("%u\n", total);
    return 0;
}
