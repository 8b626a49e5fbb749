// Insertion and removal in a list through pointers to its links.
#include <stdio.h>

struct node {
    int value;
    struct node *next;
};

int main(void) {
    struct node pool[12], *head = NULL;
    for (int i = 0; i < 12; i++) {
        struct node **link = &head;
        pool[i].value = i * 7 % 12;
        while (*link && (*link)->value < pool[i].value)
            link = &(*link)->next;
        pool[i].next = *link;
        *link = &pool[i];
    }
    for (struct node **link = &head; *link;) {
        if ((*link)->value % 3 == 0)
            *link = (*link)->next;
        else
            link = &(*link)->next;
    }
    for (; head; head = head->next)
        printf("%d at %td\n", head->value, head - pool);
    return 0;
}
