// A large zeroed static array is addressable to its end.
#include <stdio.h>

static struct {
    char bytes[1 << 24];
    int tail;
} big;

int main(void) {
    long sum = 0;
    for (int i = 1; i <= 24; i++) {
        big.bytes[(1 << i) - 1] = i;
        big.tail += i;
    }
    for (int i = 1; i <= 24; i++)
        sum = sum * 2 + big.bytes[(1 << i) - 1] + big.bytes[(1 << i) - 2];
    printf("%ld %d %zu\n", sum, big.tail, sizeof big);
    return 0;
}
