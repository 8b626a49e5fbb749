// An inline definition does not clash with the external one, whose address it shares.
// with: parts/cube.c
#include <stdio.h>

inline int cube(int x) {
    return x * x * x;
}

extern int (*cube_elsewhere)(int);

int main(void) {
    for (int i = 2; i < 5; i++)
        printf("%d %d\n", cube(i), cube_elsewhere(-i));
    printf("%d\n", cube_elsewhere == cube);
    return 0;
}
