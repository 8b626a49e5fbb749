// Designators nest, override and set where the following values go.
#include <stdio.h>

struct point {
    int x, y;
};

struct path {
    char name[4];
    struct point points[3];
    int tail;
};

#define PATH                                                                            \
    {                                                                                   \
        .points[1].y = 5, 6, 7, 8, .name = "ab", .points[0] = {1, 2}, .points[0].x = 9, \
        .name[2] = 'c'                                                                  \
    }

static void show(const struct path *p) {
    printf("%s", p->name);
    for (int i = 0; i < 3; i++)
        printf(" (%d %d)", p->points[i].x, p->points[i].y);
    printf(" %d\n", p->tail);
}

int main(void) {
    static struct path fixed = PATH;
    struct path local = PATH, replaced = {.points[1].y = 4, .points[1] = {3}};
    int sparse[] = {[5] = 1, 2, [1] = 3, 4, [5] = 6};
    show(&fixed);
    show(&local);
    show(&replaced);
    for (size_t i = 0; i < sizeof sparse / sizeof *sparse; i++)
        printf("%d\n", sparse[i]);
    return 0;
}
