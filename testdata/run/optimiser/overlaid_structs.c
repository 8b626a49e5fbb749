// Each function is given two pointers to one place, as structs of different types.
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define PAIR(a, b) \
    struct a { int x, y; }; \
    struct b { int u, v; }; \
    __attribute__((noinline)) static int a##_and_##b(struct a *p, struct b *q) { p->y = 1; q->v = 2; return p->y; }

PAIR(cast, cast2)
PAIR(plain, via_void)
PAIR(number, via_number)
PAIR(arm, arm2)
PAIR(pointee, pointee2)
PAIR(given, filled)
PAIR(sent, received)
PAIR(part, part2)

union either { struct arm a; struct arm2 b; };
union pointers { struct pointee *a; struct pointee2 *b; };
struct whole { struct part inside; };
struct whole2 { struct part2 inside; };

__attribute__((noinline)) static void fill(void *where, void *what) { __builtin_memcpy(where, &what, sizeof what); }

static int receive(struct sent *p, ...) {
    va_list list;
    va_start(list, p);
    struct received *q = va_arg(list, struct received *);
    va_end(list);
    return sent_and_received(p, q);
}

// A struct within another is one struct, whichever way it is reached.
struct inner { int n; };
struct outer { struct inner first; int rest[2]; };
__attribute__((noinline)) static int nested(struct outer *o, struct inner *i, int *n) {
    o->first.n = 1, i->n += 2, o->rest[1] = 3, *n = 4;
    return o->first.n * 10 + o->rest[1];
}

// Allocated memory takes the type of each new store.
struct before { int a; };
struct after { int b; };
static int reused(void) {
    struct before *p = malloc(sizeof *p);
    p->a = 5;
    int first = p->a;
    struct after *q = realloc(p, sizeof *q);
    q->b = 6;
    first += q->b;
    free(q);
    return first;
}

int main(void) {
    struct cast c;
    struct plain p;
    struct number n;
    union either e;
    struct pointee target;
    union pointers both = {&target};
    struct given g;
    struct filled *f;
    struct sent s;
    struct whole w;
    struct outer o;
    void *untyped = &p;
    fill(&f, &g);
    printf("%d ", cast_and_cast2(&c, (struct cast2 *)&c));
    printf("%d ", plain_and_via_void(&p, untyped));
    printf("%d ", number_and_via_number(&n, (struct via_number *)(uintptr_t)&n));
    printf("%d ", arm_and_arm2(&e.a, &e.b));
    printf("%d ", pointee_and_pointee2(both.a, both.b));
    printf("%d ", given_and_filled(&g, f));
    printf("%d ", receive(&s, &s));
    printf("%d\n", part_and_part2(&w.inside, &((struct whole2 *)&w)->inside));
    printf("%d %d\n", nested(&o, &o.first, &o.rest[1]), reused());
}
