// An inner loop becomes hot while the outer loops are part of the way through.
#include <stdio.h>

int main(void) {
    unsigned digest = 1;
    for (int a = 0; a < 4; a++) {
        unsigned saved = digest;
        for (int b = a; b < 5; b++) {
            int limit = a == 2 && b == 3 ? 60000 : a * b;
            for (int c = 0; c < limit; c++)
                digest = digest * 33 + (a ^ b ^ c);
            digest += saved;
        }
        int k = 0;
        while (k < a * 100)
            digest ^= digest >> (k++ % 7 + 1);
        printf("%d %x %x\n", a, saved, digest);
    }
    return 0;
}
