// auto, typeof and typeof_unqual take their types from expressions.
// flags: -std=c23
// oracle: none
#include <stdio.h>

int main(void) {
    const short limit = 3;
    long values[] = {5, 6, 7};
    for (typeof_unqual(limit) i = 0; i < limit; i++) {
        auto half = i / 2.0f;
        auto p = values;
        typeof(values) copy = {i};
        typeof(int *) a = 0, b = a;
        printf("%g %zu %ld %zu %zu %ld %zu\n", half, sizeof half, p[i], sizeof p, sizeof copy,
               copy[0], sizeof b);
    }
    return 0;
}
