// An opaque type, whose functions call back into the file that uses them.
#include <stdlib.h>

struct stack {
    int items[8], size;
};

extern int weight(int);

struct stack *stack_new(void) {
    return calloc(1, sizeof(struct stack));
}

int stack_push(struct stack *s, int item) {
    s->items[s->size++] = weight(item);
    return s->items[0] + s->items[s->size - 1] * s->size;
}
