// Empty, nested and braceless switches, cases inside blocks, and continue from a case.
#include <stdio.h>

int main(void) {
    int evaluated = 0;
    for (int i = 0; i < 7; i++) {
        switch (evaluated++) {}
        switch (i)
        default:
            putchar('a' + i);
        switch (i) {
            int hidden;
        case 0:
            hidden = 4;
            printf(" %d", hidden);
            if (i) {
            case 1:
                printf(" inside if");
            } else {
            case 2:
                printf(" inside else");
            }
            break;
        case 3:
            puts(" skipped");
            continue;
        case 4:
        case 5:
            switch (i & 1) {
            case 0:
                printf(" even");
                break;
            default:
                printf(" odd");
            }
            for (;;)
                break;
            printf(" after");
        }
        switch (2) {
        case 1:
            putchar('?');
        case 2:
            putchar('.');
        case 3:
            putchar('\n');
        }
    }
    printf("%d\n", evaluated);
    return 0;
}
