// Arrays and alloca blocks made before, inside and after a hot loop.
#include <alloca.h>
#include <stdio.h>
#include <string.h>

static long run(int n) {
    long before[n];
    char *block = alloca(n);
    memset(block, 2, n);
    memset(before, 0, sizeof before);
    for (int round = 0; round < 3; round++) {
        int middle[n + round];
        for (int i = 0; i < n + round; i++)
            middle[i] = i;
        for (int i = 0; i < 8000; i++) {
            int inner[i % 5 + 1];
            inner[i % 5] = middle[i % n];
            before[i % n] += inner[i % 5] + block[i % n] + sizeof middle;
        }
    }
    long after[n];
    for (int i = 0; i < n; i++)
        after[i] = before[n - 1 - i];
    return after[0] * 3 + before[0] + sizeof before;
}

int main(void) {
    for (int n = 3; n < 30; n += 11)
        printf("%ld\n", run(n));
    return 0;
}
