// 128-bit sums, products and quotients carry between the halves.
#include <limits.h>
#include <stdint.h>
#include <stdio.h>

typedef unsigned __int128 u128;
#define WIDE(high, low) ((u128)(high) << 64 | (low))
static volatile u128 inputs[] = {7, ULONG_MAX, WIDE(1, 0),
                                 WIDE(0x123456789abcdef, 0xfedcba9876543210), -(u128)10};

static void show(u128 x) {
    printf(" %lx:%lx", (uint64_t)(x >> 64), (uint64_t)x);
}

int main(void) {
    for (int i = 0; i < 25; i++) {
        u128 a = inputs[i / 5], b = inputs[i % 5];
        show(a + b);
        show(a - b);
        show(a * b);
        show(a / b);
        show(a % b);
        show((__int128)a / (__int128)b);
        show((__int128)a % (__int128)b);
        printf(" %d%d%d%d\n", a < b, a == b, (__int128)a < (__int128)b, (__int128)a >= (__int128)b);
    }
    return 0;
}
