// A signal from outside waits for the end of a handler that blocks it, and only then is fatal.
// $ (prog 2>&1; echo status $?) 2> /dev/null | grep -v Terminated
#include "common.h"

static void outer(int number) {
    system("kill -TERM $PPID; kill -HUP $PPID");
    usleep(20000);
    dprintf(2, "end of the outer handler\n");
}

int main(void) {
    signal(SIGHUP, announce);
    handle(SIGUSR1, outer, 0, SIGTERM);
    raise(SIGUSR1);
    dprintf(2, "not reached\n");
}
