// Without glibc's extensions, signal installs a handler for one signal only.
#define _POSIX_C_SOURCE 200809L
#include <signal.h>
#include <stdio.h>

static void handler(int number) { printf("reset in the handler: %d\n", signal(number, SIG_IGN) == SIG_DFL); }

int main(void) {
    signal(SIGINT, handler);
    raise(SIGINT);
}
