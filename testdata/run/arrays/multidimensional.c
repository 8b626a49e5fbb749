// Indexing, decay and sizes of a three-dimensional array.
#include <stdio.h>

static int sum_plane(int rows, short plane[][5]) {
    int sum = 0;
    for (short(*row)[5] = plane; row < plane + rows; row++)
        for (int k = 0; k < 5; k++)
            sum += (*row)[k];
    return sum;
}

int main(void) {
    short cube[3][4][5];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 4; j++)
            for (int k = 0; k < 5; k++)
                cube[i][j][k] = 100 * i + 10 * j + k;
    for (int i = 0; i < 3; i++)
        printf("%d %d %d\n", sum_plane(4, cube[i]), *(*(*(cube + i) + 2) + 3), **cube[i]);
    printf("%zu %zu %zu %zu %td\n", sizeof cube, sizeof *cube, sizeof **cube, sizeof(0, cube),
           (char *)(&cube + 1) - (char *)cube);
    return 0;
}
