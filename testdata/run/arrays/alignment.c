// Over-aligned locals and statics, beside stack arguments and across calls.
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

static _Alignas(4096) char page[3];

struct line {
    _Alignas(64) int value;
};

static int misalignment(const void *p, unsigned alignment) {
    volatile uintptr_t address = (uintptr_t)p;
    return address % alignment;
}

static int nested(int depth, int a, int b, int c, int d, int e, int f) {
    char pad = depth;
    _Alignas(32) char buffer[5] = {pad};
    struct line line = {f};
    int below = depth ? nested(depth - 1, b, c, d, e, f, a) : 0;
    printf("%d %d %d\n", misalignment(buffer, 32), misalignment(&line, 64), line.value);
    return below + buffer[0] + f;
}

int main(void) {
    for (int i = 0; i < 3; i++)
        printf("%d\n", nested(i, 1, 2, 3, 4, 5, 6));
    printf("%d %zu %zu\n", misalignment(page, 4096), sizeof(struct line), _Alignof(max_align_t));
    return 0;
}
