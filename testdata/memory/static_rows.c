// A table that is sized for the worst case, of which each row's start is used.
#include <stdio.h>

enum { ROWS = 2000, ROOM = 100000, USED = 200 };
int table[ROWS][ROOM];

int main(void) {
    for (int i = 1; i < ROWS; i++)
        for (int j = 1; j < USED; j++)
            table[i][j] = (table[i - 1][j] + table[i][j - 1] + 1) % 1000;
    printf("%d\n", table[ROWS - 1][USED - 1]);
}
