// Enumerations with a fixed underlying type.
// flags: -std=c23
// oracle: none
#include <stdio.h>

enum level : unsigned char { LOW = 1, HIGH = 250 };

enum distance : long { BEHIND = -5, FAR = 1L << 40 };

int main(void) {
    enum level l = HIGH;
    enum distance d = FAR;
    for (int i = 0; i < 4; i++) {
        l += 3;
        d += BEHIND;
        printf("%d %ld\n", l, (long)d);
    }
    printf("%zu %zu\n", sizeof l, sizeof d);
    return 0;
}
