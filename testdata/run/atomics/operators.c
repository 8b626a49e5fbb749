// Operators on _Atomic objects of integer, floating and pointer type.
#include <stdio.h>

static _Atomic int counter = 5;
static _Atomic(unsigned char) byte = 250;
static _Atomic double real = 1;

int main(void) {
    long items[] = {10, 20, 30, 40, 50};
    long *_Atomic cursor = items;
    for (int i = 1; i < 5; i++) {
        printf("%d %d %g %ld ", counter++, byte += 3, real *= 1.5, *++cursor);
        printf("%d %d ", counter *= i, byte--);
        counter ^= 9;
        counter <<= 1;
        printf("%d\n", counter %= 100);
    }
    return 0;
}
