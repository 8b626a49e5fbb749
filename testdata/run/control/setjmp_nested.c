// Nested handlers rethrow, and one jump buffer is the target of a hot loop.
#include <setjmp.h>
#include <stdio.h>

static jmp_buf *current;

static void guard(int level) {
    jmp_buf here, *outer = current;
    if (level == 0)
        longjmp(*current, 1);
    current = &here;
    if (setjmp(here) == 0)
        guard(level - 1);
    printf("unwinding %d\n", level);
    current = outer;
    longjmp(*outer, 1);
}

int main(void) {
    jmp_buf top;
    static int retries;
    volatile long sum = 0;
    current = &top;
    if (!setjmp(top))
        guard(3);
    setjmp(top);
    for (int i = 0; i < 20; i++)
        sum += i * retries;
    if (++retries < 2000)
        longjmp(top, 1);
    printf("%d %ld\n", retries, sum);
    return 0;
}
