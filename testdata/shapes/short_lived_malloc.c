// A block that never leaves the function that allocates and frees it need not exist.
// quick: 1000
#include <stdio.h>
#include <stdlib.h>

struct pair { unsigned long low, high; };

static struct pair *split(unsigned long n) {
    struct pair *p = malloc(sizeof *p);
    p->low = n & 0xffffffff;
    p->high = n >> 32;
    return p;
}

int main(int argc, char **argv) {
    int count = argc > 1 ? atoi(argv[1]) : 150000000;
    unsigned long state = 1;
    for (int i = 0; i < count; i++) {
        struct pair *p = split(state);
        state = p->low * 4294957665 + p->high;
        free(p);
    }
    printf("%lu\n", state);
    return 0;
}
