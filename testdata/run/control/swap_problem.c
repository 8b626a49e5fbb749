// Variables that swap and rotate on a back edge, and values from the previous iteration.
#include <stdio.h>

static void rotate(int n) {
    int a = 1, b = 2, c = 3, d = 4, e = 5, previous = -1, i = 0;
    double x = 0.5, y = 1.5;
    do {
        int t = a;
        a = b;
        b = t;
        t = c;
        c = d;
        d = e;
        e = t;
        double u = x;
        x = y;
        y = u;
        previous = i++;
    } while (i < n);
    printf("%d %d | %d %d %d | %g %g | %d %d\n", a, b, c, d, e, x, y, previous, i);
}

int main(void) {
    for (volatile int n = 0; n < 8; n++)
        rotate(n);
    return 0;
}
