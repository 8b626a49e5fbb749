// Locals keep their values across longjmp when the loops after setjmp move to tier 2.
#include <setjmp.h>
#include <stdio.h>

static jmp_buf retry;
static long total;

static void step(int i, int limit) {
    total += i;
    if (i == limit)
        longjmp(retry, limit);
}

static long scoped(int n) {
    int unchanged = n * 3;
    volatile int attempts = 0;
    setjmp(retry);
    attempts++;
    long sum = 0;
    for (int i = 0; i < n; i++) {
        sum += i ^ unchanged;
        step(i, attempts < 4 ? attempts * 20 : -1);
    }
    return sum + unchanged + attempts;
}

// A goto can carry a later declaration's value across the call.
static long jumped(int n) {
    goto start;
arm:
    if (setjmp(retry))
        goto finish;
    for (int i = 0;; i++)
        step(i, n);
start:;
    long kept = n * 7L + total;
    goto arm;
finish:
    return kept;
}

int main(void) {
    printf("%ld\n", scoped(100));
    printf("%ld\n", jumped(50));
    printf("%ld\n", total);
}
