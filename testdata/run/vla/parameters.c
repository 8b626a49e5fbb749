// Variable-length parameters, and arithmetic on pointers to their rows.
#include <stdio.h>

static void transpose(int, int, int[*][*], int[*][*]);

static void transpose(int rows, int columns, int in[rows][columns], int out[columns][rows]) {
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < columns; j++)
            out[j][i] = in[i][j];
}

static void show(int rows, int columns, int m[][columns + 0]) {
    int width = columns;
    columns = 1;
    for (int(*row)[width] = m; row - m < rows; row++) {
        for (int j = 0; j < width; j++)
            printf("%3d", (*row)[j]);
        printf(" (%zu)\n", sizeof *m);
    }
}

int main(void) {
    for (int n = 1; n < 4; n++) {
        int a[n][n + 1], b[n + 1][n];
        for (int i = 0; i < n * (n + 1); i++)
            a[i / (n + 1)][i % (n + 1)] = i;
        transpose(n, n + 1, a, b);
        show(n + 1, n, b);
    }
    return 0;
}
