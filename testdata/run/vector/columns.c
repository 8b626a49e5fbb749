// Nests that walk down columns, so that each lane takes a column.
#include <stdio.h>
#include <stdlib.h>

void multiply(int n, double a[n][n], double b[n][n], double c[n][n]) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int k = 0; k < n; k++)
                sum += a[i][k] * b[k][j];
            c[i][j] = sum / 16;
        }
}

void multiply_rows(int n, int depth, double **a, double **b, double **c) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            for (int k = 0; k < depth; k++)
                c[i][j] += a[i][k] * b[k][j] / 1024;
}

long accumulate(int *m, int rows, int columns, int stride) {
    long total = 0;
    for (int j = 0; j < columns; j++)
        for (int i = 1; i < rows; i++) {
            m[i * stride + j] = (m[i * stride + j] + m[(i - 1) * stride + j]) & 0xffff;
            total += m[i * stride + j];
        }
    return total;
}

static double checksum(const double *p, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += p[i] * (i % 5 + 1);
    return sum;
}

int main(void) {
    for (int n = 3; n < 40; n += 6) {
        double a[n][n], b[n][n], c[n][n], *rows[3][n];
        int m[n * 50];
        for (int i = 0; i < n; i++) {
            rows[0][i] = a[i], rows[1][i] = b[n - 1 - i], rows[2][i] = c[i];
            for (int j = 0; j < n; j++)
                a[i][j] = (i * 7 + j) % 11 / 9.0 - 0.5, b[i][j] = (i + j * j) % 13 / 7.0 - 1;
        }
        for (int i = 0; i < n * 50; i++)
            m[i] = i * 37;
        multiply(n, a, b, c);
        multiply_rows(n, n - 1, rows[0], rows[1], rows[2]);
        multiply_rows(n, 0, rows[0], rows[1], rows[2]);
        printf("%2d %a", n, checksum((double *)c, n * n));
        multiply(n, a, b, b); // in place, so the order of the columns shows
        multiply(n, a, b, a);
        multiply_rows(n, n, rows[0], rows[1], rows[0]);
        printf(" %a", checksum((double *)a, n * n));
        printf(" %ld", accumulate(m, n, 45, 50));
        printf(" %ld\n", accumulate(m, n, 45, 3));
    }
    return 0;
}
