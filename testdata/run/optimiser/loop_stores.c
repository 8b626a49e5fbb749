// Memory that a loop updates is current at every exit and for every reader.
#include <stdio.h>

static long total;
static int counts[4];

__attribute__((noinline)) static long peek(void) {
    return total;
}

__attribute__((noinline)) static int accumulate(long *watch, int stop) {
    for (int i = 0; i < 20; i++) {
        total += i;
        if (i == stop)
            return 1;
        if (i == 7)
            counts[0] += peek();
        if (*watch > 150)
            break;
        counts[i & 3]++;
        counts[1] += 2;
    }
    return 0;
}

int main(void) {
    long other = 0;
    for (int i = 0; i < 6; i++) {
        total = i;
        int early = accumulate(i & 1 ? &total : &other, i * 6);
        printf("%d %ld %d %d\n", early, total, counts[0], counts[1]);
    }
    return 0;
}
