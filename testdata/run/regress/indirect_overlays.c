// A struct is laid over another without any cast that names it.
#include <stdio.h>
#include <stdlib.h>

#define NOINLINE __attribute__((noinline))

struct node { struct node *next; int value; };
struct list { struct node *head; };
struct job { struct job *next; int priority, owner; };
struct queue { struct job *first; };

NOINLINE int through_member(struct queue *q, struct job *j) {
    j->priority = 1;
    ((struct list *)q)->head->value = 2;
    return j->priority;
}

struct shape { int kind; };
struct circle { int tag, radius; };

static void set_kind(struct shape *s) { s->kind = 4; }

NOINLINE int through_parameter(struct circle *c, struct circle *same) {
    c->tag = 3;
    ((void (*)(void *))set_kind)(same);
    return c->tag;
}

struct cell { int content; };
struct box { int inside; };

static void *identity(void *p) { return p; }

NOINLINE int through_result(struct cell *c, struct cell *same) {
    c->content = 5;
    ((struct box *(*)(void *))identity)(same)->inside = 6;
    return c->content;
}

struct brief { int length; };
struct full { int count, room; };

NOINLINE int through_realloc(struct brief *b) {
    b->length = 7;
    struct full *f = realloc(b, sizeof *f);
    int count = f->count;
    free(f);
    return count;
}

int main(void) {
    struct job job = {0};
    struct queue queue = {&job};
    struct circle circle;
    struct cell cell;
    printf("%d %d ", through_member(&queue, &job), through_parameter(&circle, &circle));
    printf("%d %d\n", through_result(&cell, &cell), through_realloc(malloc(sizeof(struct brief))));
}
