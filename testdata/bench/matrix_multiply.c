// Textbook multiplication of double matrices passed as variable-length arrays.
// quick: 2
#include <stdio.h>
#include <stdlib.h>

static void multiply(int n, double a[n][n], double b[n][n], double c[n][n]) {
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int k = 0; k < n; k++)
                sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
    }
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 180;
    int n = 150 + rounds % 3;
    double a[n][n], b[n][n], c[n][n];
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            a[i][j] = (i * 7 + j * 3) % 11 - 5;
            b[i][j] = ((i * 5 + j * j) % 13 - 6) / 8.0;
        }
    }
    double trace = 0;
    for (int r = 0; r < rounds; r++) {
        multiply(n, a, b, c);
        for (int i = 0; i < n; i++) {
            trace += c[i][i];
            a[i][r % n] = c[r % n][i] / 256;
        }
    }
    printf("trace %.6f corner %.6f\n", trace, c[n - 1][n - 1]);
    return 0;
}
