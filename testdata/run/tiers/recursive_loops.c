// Several activations of one function are inside its loop when it becomes hot.
#include <stdio.h>

static unsigned explore(int depth, unsigned *parent) {
    unsigned local = depth;
    for (int i = 0; i < (depth ? 3 : 400); i++) {
        local = local * 5 + i + *parent;
        if (depth) {
            unsigned below = explore(depth - 1, &local);
            local ^= below;
        }
    }
    *parent += 1;
    return local;
}

int main(void) {
    unsigned root = 0;
    for (int depth = 0; depth < 6; depth++)
        printf("%x\n", explore(depth, &root));
    printf("%u\n", root);
    return 0;
}
