// Static names are private to their file; external ones are shared.
// with: parts/counter.c
#include <stdio.h>

static int count;
extern int shared;
extern const char greeting[];
int advance(void);
int (*counter_step(void))(void);

static int step(void) {
    return 1;
}

int main(void) {
    for (int i = 0; i < 3; i++) {
        count += step();
        shared *= 2;
        int theirs = advance();
        printf("%d %d %d\n", count, theirs, shared);
    }
    printf("%s %d %d\n", greeting, counter_step()(), counter_step() == step);
    return 0;
}
