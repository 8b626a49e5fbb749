// Call-heavy recursion: eight queens, Fibonacci numbers and the towers of Hanoi.
// quick: 4
#include <stdio.h>
#include <stdlib.h>

int column_of[16];
int pegs[3];

int safe(int row, int column) {
    for (int r = 0; r < row; r++)
        if (column_of[r] == column || abs(column_of[r] - column) == row - r)
            return 0;
    return 1;
}

int queens(int row, int n) {
    if (row == n)
        return 1;
    int solutions = 0;
    for (int column = 0; column < n; column++) {
        if (safe(row, column)) {
            column_of[row] = column;
            solutions += queens(row + 1, n);
        }
    }
    return solutions;
}

int fib(int n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

void hanoi(int discs, int from, int to, int spare) {
    if (discs == 0)
        return;
    hanoi(discs - 1, from, spare, to);
    pegs[to]++;
    hanoi(discs - 1, spare, to, from);
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 280;
    long solutions = 0, rabbits = 0;
    for (int r = 0; r < rounds; r++) {
        solutions += queens(0, 8 + r % 2);
        rabbits += fib(26 + r % 3);
        hanoi(17 + r % 2, 0, 2, 1);
    }
    printf("%ld %ld %d %d %d\n", solutions, rabbits, pegs[0], pegs[1], pegs[2]);
    return 0;
}
