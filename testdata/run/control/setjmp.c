// longjmp unwinds many frames and keeps volatile and unchanged locals.
#include <setjmp.h>
#include <stdio.h>

static jmp_buf handler;

static long descend(int depth, int code) {
    if (depth == 0)
        longjmp(handler, code);
    return descend(depth - 1, code) * 3 + depth;
}

static void attempt(int code, double kept) {
    volatile int progress = 0;
    long unchanged = code * 1000L + 7;
    switch (setjmp(handler)) {
    case 0:
        for (; progress < 50; progress++)
            if (progress == 10 + code)
                descend(20, code);
        break;
    case 1:
        printf("one: ");
        break;
    default:
        printf("other: ");
    }
    printf("%d %ld %g\n", progress, unchanged, kept);
}

int main(void) {
    long a = 1, b = 2, c = 3;
    for (int i = 0; i < 4; i++) {
        attempt(i, i * 0.5);
        a += b;
        b *= c;
        c += a;
    }
    printf("%ld %ld %ld\n", a, b, c);
    return 0;
}
