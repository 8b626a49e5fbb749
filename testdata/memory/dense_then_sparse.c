// An array whose first part is filled and whose rest is not, and then sparse blocks beside it.
#include <stdio.h>
#include <stdlib.h>

enum { DENSE = 8000000, ALL = 100000000, BLOCKS = 20, STEP = 500000 };
unsigned numbers[ALL], *blocks[BLOCKS];

int main(void) {
    unsigned sum = 0;
    for (unsigned i = 1; i < DENSE; i++)
        numbers[i] = numbers[i - 1] * 31 + i;
    for (unsigned i = DENSE; i < ALL; i += STEP)
        numbers[i] = i;
    for (int b = 0; b < BLOCKS; b++) {
        blocks[b] = malloc(ALL / 10 * sizeof **blocks);
        for (unsigned i = 0; i < ALL / 10; i += STEP)
            sum += blocks[b][i] = numbers[i + b];
    }
    printf("%u\n", sum);
}
