// Tags, typedef names, members and labels live in separate, nested name spaces.
#include <stdio.h>

typedef int item;

struct item {
    item item;
};

static int shadow(item item) {
    return item * 2;
}

int main(void) {
    struct item outer = {3};
    for (int i = 0; i < 2; i++) {
        struct item;

        struct holder {
            struct item *p;
        };

        struct item {
            char text[10];
        } inner = {"inner"};
        struct holder h = {&inner};
        long item = sizeof item + i;
        printf("%s %ld %zu\n", h.p->text, item, sizeof(struct item));
    }
    item back = shadow(outer.item);
    goto item;
item:
    printf("%d %zu\n", back, sizeof(struct item));
    return 0;
}
