// 128-bit shifts by counts on both sides of 64, and bitwise operators.
#include <stdint.h>
#include <stdio.h>

typedef unsigned __int128 u128;
static volatile int counts[] = {0, 1, 63, 64, 65, 127};

static void show(u128 x) {
    printf(" %lx:%lx", (uint64_t)(x >> 64), (uint64_t)x);
}

int main(void) {
    u128 x = (u128)0x8123456789abcdef << 64 | 0xf0e1d2c3b4a59687;
    for (int i = 0; i < 6; i++, x++) {
        int n = counts[i];
        show(x << n);
        show(x >> n);
        show((__int128)x >> n);
        show((x << 64 ^ ~x >> 3) & ((__int128)x >> 100));
        show(-x);
        printf(" %d\n", !(x << n << 1));
    }
    return 0;
}
