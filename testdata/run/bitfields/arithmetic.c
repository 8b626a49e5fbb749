// Bit-fields promote to int and wrap in increments and compound assignments.
#include <stdio.h>

struct counters {
    unsigned small : 3;
    int offset : 4;
    unsigned full : 32;
    unsigned char tiny : 2;
};

int main(void) {
    struct counters c = {6, 6, 1, 3};
    for (int i = 0; i < 5; i++) {
        printf("%d %d ", c.small++, ++c.offset);
        printf("%d %d %d ", c.small - 8 < 0, c.full - 8 < 0, ~c.tiny);
        printf("%d %d ", c.tiny += 3, c.offset *= 3);
        c.small /= -1;
        printf("%d %u\n", c.small, c.full--);
    }
    return 0;
}
