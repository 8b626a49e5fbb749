// The address in a compound assignment or increment is evaluated once.
#include <stdio.h>

static int cells[6], calls;

static int *next(void) {
    return &cells[calls++ % 6];
}

int main(void) {
    for (int i = 0; i < 4; i++) {
        *next() += 10 + i;
        (*next())++;
        --*next();
        int *p = cells, k = 3;
        *p++ += 2;
        ++*++p;
        cells[k++] *= 3;
        printf("%d %td %d:", calls, p - cells, k);
        for (int j = 0; j < 6; j++)
            printf(" %d", cells[j]);
        putchar('\n');
    }
    return 0;
}
