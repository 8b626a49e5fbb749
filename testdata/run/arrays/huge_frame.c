// Frames of a megabyte, with scalars and stack arguments beyond them.
#include <stdio.h>

__attribute__((noinline)) static long fill(int depth, long a, long b, long c, long d, long e,
                                           long on_stack) {
    volatile char before = depth;
    volatile long big[131072];
    volatile short after = -depth;
    long sum = depth ? fill(depth - 1, b, c, d, e, on_stack, a) : 0;
    for (int i = 0; i < 131072; i += 4099)
        big[i] = i + on_stack;
    for (int i = 0; i < 131072; i += 4099)
        sum += big[i];
    return sum + before * 3 + after;
}

int main(void) {
    for (int depth = 0; depth < 3; depth++)
        printf("%ld\n", fill(depth, 1, 2, 3, 4, 5, 6));
    return 0;
}
