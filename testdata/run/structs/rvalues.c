// Members of calls, assignments, conditionals and comma expressions.
#include <stdio.h>

typedef struct {
    int id;
    short items[3];
} Box;

static Box make(int id) {
    return (Box){id, {id + 1, id + 2, id + 3}};
}

static int combine(Box a, Box b) {
    return a.id * 100 + b.items[2];
}

int main(void) {
    Box a = make(1), b = make(2), c, d;
    for (int i = 0; i < 3; i++) {
        printf("%d %d %d ", make(i).items[i], (i & 1 ? a : b).id, (i, a).items[1]);
        printf("%d %d ", (c = d = i ? make(7 * i) : a).id, combine(make(i), make(combine(a, b))));
        printf("%d %d\n", c.items[0], d.items[2]);
    }
    return 0;
}
