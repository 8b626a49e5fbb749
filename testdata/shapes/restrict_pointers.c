// Only restrict shows that the stores through an index leave the other arguments alone,
// so that those can stay in registers. No test for overlap ahead of the loop can.
// quick: 20
#include <stdio.h>
#include <stdlib.h>

enum { N = 1024, BINS = 256 };

__attribute__((noinline)) void tally(unsigned *restrict bins, unsigned *restrict checksum, const unsigned *restrict values,
                                     const unsigned *restrict range) {
    for (int i = 0; i < N; i++) {
        unsigned bin = (values[i] - range[0]) * (0xffffffff / (range[1] - range[0])) >> 24;
        bins[bin]++;
        *checksum += bin;
    }
}

int main(int argc, char **argv) {
    static unsigned values[N], bins[BINS], range[2] = {100, 10100}, checksum;
    int rounds = argc > 1 ? atoi(argv[1]) : 300000;
    for (int i = 0; i < N; i++)
        values[i] = 100 + i * 7919 % 10000;
    for (int r = 0; r < rounds; r++) {
        range[1] = 10100 + r % 50;
        tally(bins, &checksum, values, range);
    }
    printf("%u %u %u\n", checksum, bins[0], bins[BINS / 2]);
    return 0;
}
