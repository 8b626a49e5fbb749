// The size of a variable-length type is fixed when its declaration is reached.
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    for (int round = 1; round < 4; round++) {
        int n = round, calls = 0;
        typedef short Row[n++][3];
        n *= 10;
        Row a, b[round + 1];
        long(*p)[n] = malloc(2 * sizeof *p);
        size_t evaluated = sizeof(char[++calls + round]);
        n = 0;
        printf("%zu %zu %zu %zu %td %zu %d\n", sizeof a, sizeof b, sizeof b[0][0], sizeof *p,
               (char *)(p + 1) - (char *)p, evaluated, calls);
        free(p);
    }
    return 0;
}
