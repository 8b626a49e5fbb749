// No pointer to the table is ever kept, yet one to its row is live across the
// loop, and so is handed to the code that takes the loop over.
#include <stdio.h>

static int table[4][4];
volatile int one = 1;

__attribute__((noinline)) static int overwrite(int row, int n) {
    table[row][({
        int sum = 0;
        for (int i = 0; i < n; i++)
            sum += i;
        table[1][2] = 3;
        sum & 3;
    })] = 9;
    return table[1][2];
}

int main(void) {
    printf("%d\n", overwrite(one, 100));
    return 0;
}
