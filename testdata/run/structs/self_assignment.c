// A new structure value may read the object that it replaces.
#include <stdio.h>

typedef struct {
    long x, y, z;
} Triple;

static Triple global = {1, 2, 3};

__attribute__((noinline)) static Triple rotate(const Triple *t) {
    Triple r;
    r.x = t->y;
    r.y = t->z;
    r.z = t->x;
    return r;
}

__attribute__((noinline)) static long clobber(Triple copy) {
    global.x += 100;
    copy.y = 0;
    return copy.x;
}

int main(void) {
    Triple t = {4, 5, 6};
    for (int i = 0; i < 3; i++) {
        t = (Triple){t.y, t.x, t.x + t.z};
        t = rotate(&t);
        global = rotate(&global);
        long seen = clobber(global);
        printf("%ld %ld %ld | %ld %ld %ld | %ld\n", t.x, t.y, t.z, global.x, global.y, global.z,
               seen);
    }
    return 0;
}
