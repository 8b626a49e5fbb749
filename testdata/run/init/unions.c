// A union initialiser sets its first member or the designated one.
#include <stdio.h>

union value {
    char c;
    long l;
    double d;

    struct {
        short a, b;
    } pair;
};
static union value values[] = {{'x'}, {.l = -2}, {.d = 0.5}, {.pair.b = 3}, {.l = -1, .pair = {4}}};

int main(void) {
    for (int i = 0; i < 2; i++) {
        struct {
            union value v;
            int after;
        } s = {i + 65, 7}, t = {.v.pair.a = i, 8, 9};

        printf("%c %d %d %d %d\n", s.v.c, s.after, t.v.pair.a, t.v.pair.b, t.after);
    }
    printf("%c %ld %g %d %d %d\n", values[0].c, values[1].l, values[2].d, values[3].pair.a,
           values[3].pair.b, values[4].pair.b);
    return 0;
}
