// A jump table with holes, negative cases, fall-through and a default in the middle.
#include <limits.h>
#include <stdio.h>

static int classify(int n) {
    int r = 0;
    switch (n) {
    case -3:
        r += 1;
    case -2:
        r += 2;
        break;
    case 0:
        return 50;
    case 1:
    case 2:
        r = 7;
    default:
        r += 100;
    case 4:
        r += 4;
        break;
    case 5:
        r = n * n;
        break;
    case 7:
        r = -1;
        break;
    case 8:
        r = 88;
    }
    return r;
}

int main(void) {
    for (int n = -5; n < 11; n++)
        printf("%d ", classify(n));
    volatile int low = INT_MIN, high = INT_MAX;
    printf("%d %d\n", classify(low), classify(high));
    return 0;
}
