// More long double variables change places in a loop than the x87 stack holds.
#include <stdio.h>

volatile int rounds = 23;

int main(void) {
    long double a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9, j = 10;
    for (int n = 0; n < rounds; n++) {
        long double first = a;
        a = b, b = c / 3, c = d, d = e, e = f, f = g - (h * (i - (j / (first + n)))), g = h, h = i, i = j, j = first;
    }
    printf("%La %La %La %La %La\n%La %La %La %La %La\n", a, b, c, d, e, f, g, h, i, j);
}
