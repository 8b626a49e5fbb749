// longjmp leaves a hot loop for a setjmp made before the loop was optimised.
#include <setjmp.h>
#include <stdio.h>

static jmp_buf escape;

static void check(long sum, long limit) {
    if (sum > limit)
        longjmp(escape, 1);
}

int main(void) {
    for (volatile int round = 1; round < 4; round++) {
        volatile long sum = 0;
        if (setjmp(escape)) {
            printf("%d %ld\n", round, sum);
            continue;
        }
        for (int i = 0;; i++) {
            sum += i;
            check(sum, round * 200000000L);
        }
    }
    return 0;
}
