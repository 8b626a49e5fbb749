// Reaching the end of main returns 0; other functions may fall off if the value is unused.
#include <stdio.h>

static int calls;

static int sometimes(int n) {
    calls += n;
    if (n & 1)
        return n;
}

int main(void) {
    for (int i = 0; i < 5; i++)
        sometimes(i);
    printf("%d %d\n", sometimes(3), 7);
    printf("%d\n", calls);
}
