// Blocks from alloca outlive their loop iteration and are freed on return.
#include <alloca.h>
#include <stdio.h>
#include <string.h>

struct node {
    struct node *next;
    int value;
};

static int chain(int n) {
    struct node *head = NULL;
    int digits = 0;
    for (int i = 1; i <= n; i++) {
        struct node *fresh = alloca(sizeof *fresh + i);
        *fresh = (struct node){head, i};
        head = fresh;
    }
    for (; head; head = head->next)
        digits = digits * 10 + head->value;
    return digits;
}

static inline int scratch(int size) {
    volatile char *p = alloca(size);
    p[size - 1] = 3;
    return p[size - 1];
}

int main(void) {
    int sum = 0;
    for (int i = 0; i < 500; i++)
        sum += scratch(100000 + i);
    printf("%d %s %d\n", chain(7), strcpy(alloca(8), "copied"), sum);
    return 0;
}
