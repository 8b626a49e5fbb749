// The logical and conditional operators evaluate exactly the operands they must.
#include <stdio.h>

static int note(char name, int value) {
    putchar(name);
    return value;
}

int main(void) {
    for (int i = 0; i < 8; i++) {
        int a = i & 1, b = i & 2, c = i & 4;
        printf("=%d ", (note('a', a) && note('b', b)) || note('c', c));
        printf("=%d ", !(note('a', a) || note('b', b)) && !note('c', c));
        if (note('a', a) ? note('b', b) : (note('x', 0), note('c', c)))
            putchar('!');
        a ? (void)note('y', 0) : (void)0;
        printf(" %d %d\n", note('k', b) && 0, 1 || note('n', c));
    }
    return 0;
}
