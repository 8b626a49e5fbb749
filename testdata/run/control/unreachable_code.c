// Dead code that holds live labels, and endless loops that are never entered.
#include <stdio.h>

static int pick(int n) {
    if (n == 99)
        for (;;) {
        }
    if (n == 1)
        goto buried;
    if (n == 2)
        goto looped;
    return 10;
    n = 77;
    if (0) {
    buried:
        n += 20;
    }
    return n;
    while (0) {
    looped:
        n *= 15;
    }
    return n + 1;
}

int main(void) {
    for (volatile int i = 0; i < 4; i++)
        printf("%d\n", pick(i));
    return 0;
}
