// break and continue in each kind of loop, with side effects in the conditions.
#include <stdio.h>

int main(void) {
    int n = 0;
    do {
        if (n % 2)
            continue;
        printf("do %d\n", n);
    } while (++n < 5);
    while (n--) {
        if (n == 3)
            continue;
        if (n == 1)
            break;
        printf("while %d\n", n);
    }
    for (int i = 0, j = 9; i < j; i++, j--) {
        for (int i = j;; i++) {
            if (i % 4 == 0)
                break;
            n += i;
        }
        if (i == 1)
            continue;
        if (j == 6)
            goto done;
        printf("for %d %d %d\n", i, j, n);
    }
done:
    do {
        n++;
        continue;
    } while (0);
    printf("%d\n", n);
    return 0;
}
