// Inner braces may be left out, and scalars may have them.
#include <stdio.h>

struct entry {
    int key[2];

    struct {
        char tag[3];
        double weight;
    } value;
};
static struct entry table[] = {1, 2, "ab", 0.5, {{3}, 'c', 'd'}, 4, 5, {"e", 1.5}, 6};

int main(void) {
    int grid[][3] = {1, 2, 3, {4}, 5, 6}, scalar = {7};
    struct entry copies[] = {table[2], 8, 9, table[0].value};
    for (size_t i = 0; i < sizeof table / sizeof *table + 2; i++) {
        struct entry *e = i < 4 ? &table[i] : &copies[i - 4];
        printf("%d %d '%s' %g\n", e->key[0], e->key[1], e->value.tag, e->value.weight);
    }
    for (size_t i = 0; i < sizeof grid / sizeof *grid; i++)
        printf("%d %d %d\n", grid[i][0], grid[i][1], grid[i][2] * scalar);
    return 0;
}
