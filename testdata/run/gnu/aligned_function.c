// A function's address has the alignment that an attribute asks for.
#include <stdint.h>
#include <stdio.h>

static int plain(void) { return 1; }
__attribute__((aligned(64))) static int line(void) { return 2; }
int page(void) __attribute__((aligned(4096)));
int page(void) { return 3; }

int (*volatile table[])(void) = {plain, line, page};

int main(void) {
    printf("%d %d\n", (int)((uintptr_t)table[1] % 64), (int)((uintptr_t)table[2] % 4096));
    printf("%d %d %d\n", table[0](), table[1](), table[2]());
    return 0;
}
