// exit from deep in a loop runs handlers in reverse, flushes output and sets the status.
// status: 42
#include <stdio.h>
#include <stdlib.h>

static void first(void) {
    printf("registered first, no newline");
}

static void second(void) {
    puts("registered second");
}

static _Noreturn void leave(int status) {
    exit(status);
}

int main(void) {
    atexit(first);
    atexit(second);
    for (int i = 0;; i++)
        if (i * i > 1700)
            leave(i);
}
