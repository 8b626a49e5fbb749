// Locals keep their addresses when their loop moves to optimised code.
#include <stdio.h>

static long *escaped;

struct cursor {
    int *at;
    int items[4];
};

__attribute__((noinline)) static void bump(void) {
    ++*escaped;
}

static void run(long parameter) {
    struct cursor c = {c.items, {1, 2, 3, 4}};
    long counter = 0, *pointer = &counter;
    int same = 0;
    escaped = &parameter;
    for (int i = 0; i < 40000; i++) {
        bump();
        *pointer += parameter;
        counter ^= c.items[i & 3];
        *c.at += 1;
        c.at = c.items + (i & 3);
        same += escaped == &parameter && pointer == &counter;
    }
    printf("%ld %ld %d %d %d\n", parameter, counter, c.items[0], c.items[3], same);
}

int main(void) {
    run(1);
    run(-500);
    return 0;
}
