// Pointer sums and differences with element sizes that are not powers of two.
#include <stdio.h>

struct three {
    char bytes[3];
};

struct wide {
    long words[7];
};

int main(void) {
    struct three small[20];
    struct wide large[20];
    int grid[6][5];
    for (volatile int i = 0; i < 20; i += 6) {
        struct three *p = small + i;
        struct wide *q = &large[19] - i;
        unsigned char step = i;
        printf("%td %td %td %td %td %d %d\n", p - small, small - p, large - q,
               (char *)q - (char *)large, &grid[step / 4] - &grid[5], p < small + 10,
               step + large >= q);
    }
    return 0;
}
