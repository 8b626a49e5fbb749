// Library code calls back into the program, which calls the library again.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int ascending(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static int by_median(const void *a, const void *b) {
    int x[3], y[3];
    memcpy(x, a, sizeof x);
    memcpy(y, b, sizeof y);
    qsort(x, 3, sizeof *x, ascending);
    qsort(y, 3, sizeof *y, ascending);
    return x[1] - y[1];
}

int main(void) {
    int rows[][3] = {{9, 1, 5}, {2, 8, 3}, {7, 7, 0}, {4, 1, 1}};
    qsort(rows, 4, sizeof *rows, by_median);
    int (*volatile print)(const char *, ...) = printf;
    double (*volatile root)(double) = sqrt;
    for (int i = 0; i < 4; i++)
        print("%d %d %d %.3f\n", rows[i][0], rows[i][1], rows[i][2], root(rows[i][0]));
    return 0;
}
