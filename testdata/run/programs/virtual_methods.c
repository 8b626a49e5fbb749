// Objects that embed a base structure and dispatch through tables of functions.
#include <stdio.h>

typedef struct Shape Shape;

typedef struct {
    const char *name;
    double (*area)(const Shape *);
} Methods;

struct Shape {
    const Methods *methods;
};

typedef struct {
    Shape base;
    float radius;
} Circle;

typedef struct {
    Shape base;
    Shape *outer, *hole;
} Cutout;

static double circle_area(const Shape *s) {
    float r = ((const Circle *)s)->radius;
    return 3.14159 * r * r;
}

static double cutout_area(const Shape *s) {
    const Cutout *c = (const Cutout *)s;
    return c->outer->methods->area(c->outer) - c->hole->methods->area(c->hole);
}

static const Methods circle = {"circle", circle_area}, cutout = {"cutout", cutout_area};

int main(void) {
    Circle big = {{&circle}, 5}, small = {{&circle}, 1.5f};
    Cutout ring = {{&cutout}, &big.base, &small.base}, worn = {{&cutout}, &ring.base, &small.base};
    Shape *all[] = {&big.base, &small.base, &ring.base, &worn.base};
    for (int i = 0; i < 4; i++)
        printf("%s %.4f\n", all[i]->methods->name, all[i]->methods->area(all[i]));
    return 0;
}
