// Shifts by variable and constant counts, with promoted and mixed-width operands.
#include <stdio.h>

static volatile int counts[] = {0, 1, 7, 8, 15, 16, 31};
static volatile long pattern = -0x123456789abcdef;

int main(void) {
    for (int i = 0; i < 7; i++) {
        int n = counts[i];
        long x = pattern + i * 64;
        printf("%2d: %x %x %x %lx %lx %lx", n, (unsigned)x << n, (unsigned)x >> n, (int)x >> n,
               (unsigned long)x << (n + 32), (unsigned long)x >> (n + 32), x >> (n + 32));
        printf(" %d %d %d %u\n", (signed char)x >> n, (unsigned short)x >> (long)n, n >> n,
               1u << n >> (31 - n));
        unsigned u = x;
        printf("    %x %x %x %x %lx %lx %d %zu\n", u << 20 << 20, u >> 20 >> 20, (int)u >> 20 >> 20,
               u << 8 >> 8, (unsigned long)u << 4, (unsigned long)(u << 4), (int)(u << 24) >> 24,
               sizeof(n << 1L));
    }
    return 0;
}
