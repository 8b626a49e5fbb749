// Loops with several entries, made with goto.
#include <stdio.h>

static unsigned wander(int entry, unsigned x) {
    int fuel = 20;
    unsigned y = 1;
    if (entry == 1)
        goto second;
    if (entry == 2)
        goto third;
first:
    x = x * 3 + y;
    if (--fuel <= 0)
        return x;
    if (x & 4)
        goto third;
second:
    y += x >> 1;
    if (--fuel <= 0)
        return y;
    if (y & 2)
        goto first;
third:
    x ^= y + fuel;
    if (x & 1)
        goto second;
    goto first;
}

static int into_body(int skip) {
    int i = 5, j = 2, sum = 100;
    if (skip)
        goto inside;
    for (i = 0; i < 8; i++) {
        for (j = 0; j < i; j++) {
            sum += i;
        inside:
            sum += j;
        }
    }
    return sum;
}

int main(void) {
    for (int i = 0; i < 9; i++)
        printf("%u %d\n", wander(i % 3, i * 11), into_body(i & 1));
    return 0;
}
