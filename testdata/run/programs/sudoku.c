// Solves a sudoku from standard input by backtracking over bit masks.
#include <ctype.h>
#include <stdio.h>

static int cell[81], rows[9], columns[9], boxes[9];

static void toggle(int at, int digit) {
    rows[at / 9] ^= 1 << digit;
    columns[at % 9] ^= 1 << digit;
    boxes[at / 27 * 3 + at % 9 / 3] ^= 1 << digit;
    cell[at] ^= digit;
}

static int solve(int at) {
    if (at == 81)
        return 1;
    if (cell[at])
        return solve(at + 1);
    int used = rows[at / 9] | columns[at % 9] | boxes[at / 27 * 3 + at % 9 / 3];
    for (int digit = 1; digit <= 9; digit++) {
        if (used >> digit & 1)
            continue;
        toggle(at, digit);
        if (solve(at + 1))
            return 1;
        toggle(at, digit);
    }
    return 0;
}

int main(void) {
    for (int c, at = 0; (c = getchar()) != EOF; at += c != '\n')
        if (isdigit(c))
            toggle(at, c - '0');
    if (!solve(0))
        return 1;
    for (int at = 0; at < 81; at++)
        printf("%d%c", cell[at], at % 9 == 8 ? '\n' : ' ');
    return 0;
}
