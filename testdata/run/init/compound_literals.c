// Compound literals are modifiable objects, initialised anew at each evaluation.
#include <stdio.h>

struct point {
    int x, y;
};
static struct point *origin = &(struct point){.y = 1};

static int drain(int *p) {
    int sum = 0;
    for (; *p; p++) {
        sum += *p;
        *p = -100;
    }
    return sum;
}

int main(void) {
    for (int i = 1; i < 4; i++) {
        struct point *a = &(struct point){i}, *b = &(struct point){i};
        a->y += 5;
        origin->y *= 3;
        printf("%d %d %d %d %d %zu\n", drain((int[]){1, 2, i, 0}), a->y, b->y, ++(int){i},
               origin->y, sizeof(char[]){"four"});
    }
    return 0;
}
