// Maximum of each column of an integer matrix stored as an array of row pointers.
// quick: 100
#include <stdio.h>
#include <stdlib.h>

int column_maximum(int **matrix, int rows, int column) {
    int best = matrix[0][column];
    for (int i = 1; i < rows; i++) {
        if (matrix[i][column] > best)
            best = matrix[i][column];
    }
    return best;
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 7300;
    int rows = 300, columns = 250;
    unsigned seed = 1;
    int **matrix = malloc(rows * sizeof(int *));
    for (int i = 0; i < rows; i++) {
        matrix[i] = malloc(columns * sizeof(int));
        for (int j = 0; j < columns; j++) {
            seed = seed * 1103515245 + 12345;
            matrix[i][j] = seed >> 12;
        }
    }
    long sum = 0;
    for (int r = 0; r < rounds; r++) {
        for (int j = 0; j < columns; j++) {
            int best = column_maximum(matrix, rows, j);
            sum += best;
            matrix[(r + j) % rows][j] = best - r % 1000;
        }
    }
    printf("%ld\n", sum);
    for (int i = 0; i < rows; i++)
        free(matrix[i]);
    free(matrix);
    return 0;
}
