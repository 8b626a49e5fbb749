// Constants at the limits of 8- and 32-bit immediate fields.
#include <stdio.h>

static volatile unsigned long inputs[] = {0x80, 0xffffffff, 0xfedcba9876543210};
static volatile unsigned long stored;
#define WITH(k)                                                                               \
    for (int i = 0; i < 3; i++) {                                                             \
        unsigned long x = inputs[i];                                                          \
        stored = k;                                                                           \
        printf("%lx %lx %lx %lx %lx %d%d%d %lx\n", x + k, x - k, x & k, x | k, x ^ k, x == k, \
               x < k, (x & k) != 0, stored);                                                  \
    }

int main(void) {
    WITH(127);
    WITH(128);
    WITH(-128);
    WITH(-129);
    WITH(255);
    WITH(0xffff);
    WITH(0x7fffffff);
    WITH(0x80000000);
    WITH(0xffffffff);
    WITH(-0x80000000L);
    WITH(-0x80000001L);
    WITH(0x100000000);
    return 0;
}
