// Counted loops of zero, one and odd lengths, with each kind of bound and step.
#include <stdio.h>

static int data[40];

static void run(int n) {
    int up = 0, down = 0, stepped = 0, inclusive = 0, largest = -1, i, j;
    for (i = 0; i < n; i++)
        up += data[i];
    for (j = n - 1; j >= 0; j--)
        down = down / 2 + data[j];
    for (int k = 1; k < n; k += 3)
        stepped += data[k] * k;
    for (int k = 2; k <= n; k++)
        inclusive += k;
    for (int k = 0; k < n; k++)
        if (data[k] > largest)
            largest = data[k];
    printf("%d: %d %d %d %d %d %d %d\n", n, up, down, stepped, inclusive, largest, i, j);
}

int main(void) {
    for (int i = 0; i < 40; i++)
        data[i] = i * 37 % 41;
    for (volatile int n = -2; n < 36; n++)
        run(n);
    return 0;
}
