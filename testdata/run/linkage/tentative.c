// Tentative definitions, composite types and extern declarations in blocks.
#include <stdio.h>

int repeated;
int repeated;
int repeated = 3;
static int hidden;
extern int hidden;
int sized_later[];
int sized_later[4];

int main(void) {
    int repeated = 50;
    for (int i = 0; i < 3; i++) {
        extern int repeated, defined_below;
        int triple(int);
        hidden += triple(repeated++);
        sized_later[i] = defined_below++;
    }
    printf("%d %d %d %zu\n", repeated, hidden, sized_later[2], sizeof sized_later);
    return 0;
}

int defined_below = 20;

int triple(int x) {
    return 3 * x;
}
