// Two files call each other through an incomplete type.
// with: parts/stack.c
#include <stdio.h>
#include <stdlib.h>

struct stack *stack_new(void);
int stack_push(struct stack *, int);

int weight(int item) {
    return item * item + 1;
}

int main(void) {
    struct stack *s = stack_new();
    for (int i = 1; i < 6; i++)
        printf("%d\n", stack_push(s, i));
    free(s);
    return 0;
}
