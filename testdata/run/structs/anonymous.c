// Members of anonymous structures and unions, in designators and through pointers.
#include <stddef.h>
#include <stdio.h>

struct shape {
    int kind;

    union {
        struct {
            int width, height;
        };

        struct {
            double radius;
        };
    };

    char mark;
};

int main(void) {
    struct shape shapes[] = {{0, {{3, 4}}, 'a'},
                             {.kind = 1, .radius = 1.5, .mark = 'b'},
                             {.height = 7, .width = 2},
                             {0, 5, 6, 'd'}};
    for (struct shape *s = shapes; s < shapes + 4; s++)
        printf("%g %d\n", s->kind ? s->radius * s->radius : s->width * s->height, s->mark);
    printf("%zu\n", offsetof(struct shape, height));
    return 0;
}
