// $ env --block-signal=TERM,USR1 prog; echo status $?
#include "common.h"

int main(void) {
    SHOW(signal(SIGTERM, announce) == SIG_DFL);
    SHOW(signal(SIGUSR1, announce) == SIG_DFL);
    SHOW(raise(SIGUSR1));
    SHOW(system("kill -TERM $PPID"));
    SHOW(usleep(20000));
}
