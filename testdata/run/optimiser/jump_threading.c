// Conditions that earlier branches decide, partly or only in appearance.
#include <stdio.h>

static int route(int a, int b) {
    int found = 0, trace = 0;
    if (a > 2) {
        found = 1;
        trace += b;
    } else if (b == 3) {
        found = 2;
    }
    trace *= 2;
    if (found)
        trace += 100;
    if (a > 1)
        trace += 1000;
    if ((unsigned)a > 2)
        trace += 10000;
    if (a == b && b != 3)
        a += 5;
    switch (found) {
    case 1:
        return trace + a;
    case 2:
        return -trace;
    }
    return a > 2 ? 7 : trace;
}

int main(void) {
    for (volatile int a = -1; a < 5; a++) {
        for (int b = 1; b < 5; b++)
            printf("%d ", route(a, b));
        putchar('\n');
    }
    return 0;
}
