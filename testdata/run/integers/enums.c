// Enumerator values, scopes and the integer type that an enumeration takes.
#include <stdio.h>

enum colour { RED, GREEN = 5, BLUE, ALIAS = GREEN, LAST = BLUE * 2 };

enum offset { BEFORE = -2, NEAR, HERE };

enum wide { FAR = 1L << 40 };

int main(void) {
    for (enum offset o = BEFORE; o <= HERE; o++) {
        enum colour c = (enum colour)o;
        printf("%d %d %ld\n", o<0, c> 0, (long)c);
    }

    enum { RED = RED + 10, NEXT };

    printf("%d %d %d %d %d\n", RED, NEXT, BLUE, ALIAS, LAST);
    printf("%zu %zu %zu %ld\n", sizeof(enum colour), sizeof(enum wide), sizeof BLUE, (long)FAR);
    return 0;
}
