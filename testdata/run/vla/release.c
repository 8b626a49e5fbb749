// Every way out of a block frees its array, or the stack would overflow.
#include <stdio.h>

int main(void) {
    volatile int size = 100000;
    long sum = 0;
    int n = 0;
    for (int i = 0; i < 600; i++) {
        volatile char block[size + i];
        block[i] = i;
        sum += block[i];
        if (i % 3 == 0)
            continue;
        for (;;) {
            volatile char inner[size];
            inner[0] = 1;
            sum += inner[0];
            if (i & 1)
                goto next;
            break;
        }
    next:
        sum += block[i];
    }
again:;
    volatile char repeated[size];
    repeated[n] = n;
    sum += repeated[n];
    if (++n < 300)
        goto again;
    printf("%ld\n", sum);
    return 0;
}
