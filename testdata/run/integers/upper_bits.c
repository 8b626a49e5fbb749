// Truncation followed by widening must not leak the upper half of a register.
#include <stdio.h>

static volatile long inputs[] = {0x1ffffffff, 0x7fffffff00000002, -0xfffffffd, 0x180008080};

__attribute__((noinline)) static unsigned low(long x) {
    return x;
}

__attribute__((noinline)) static signed char lowest(long x) {
    return x;
}

int main(void) {
    int table[] = {10, 20, 30, 40, 50};
    for (int i = 0; i < 4; i++) {
        long x = inputs[i];
        unsigned chosen = i & 1 ? (unsigned)x : (unsigned)(x >> 1);
        printf("%lu %ld %ld %lu %.1f %d", (unsigned long)low(x), (long)(int)x, (long)lowest(x),
               (unsigned long)chosen, (double)(unsigned)x,
               (unsigned)x < 5 ? table[(unsigned)x] : -1);
        switch ((int)x) {
        case 2:
            puts(" two");
            break;
        case 3:
            puts(" three");
            break;
        case -1:
            puts(" minus one");
            break;
        default:
            puts(" other");
        }
    }
    return 0;
}
