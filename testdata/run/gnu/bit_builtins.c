// Counting and byte-swapping built-ins, on constants and run-time values.
#include <limits.h>
#include <stdio.h>

static volatile unsigned long inputs[] = {
    1, 0x80, 0x80000000, 0xffffffff, 0x123456789abcdef0, ULONG_MAX};

int main(void) {
    for (int i = 0; i < 6; i++) {
        unsigned long x = inputs[i];
        printf("%d %d %d %d %d %d %d %d %d %x %x %lx\n", __builtin_clz(x), __builtin_clzl(x),
               __builtin_ctz(x), __builtin_ctzll(x << (i < 3 ? 32 : 0)), __builtin_popcount(x),
               __builtin_popcountl(x), __builtin_parity(x), __builtin_ffs(x - 1),
               __builtin_clrsb(x), __builtin_bswap16(x), __builtin_bswap32(x),
               __builtin_bswap64(x));
    }
    printf("%d %d %x\n", __builtin_clz(256), __builtin_popcountll(-1),
           __builtin_bswap32(0x11223344));
    return 0;
}
