// $ env --block-signal=TERM,USR1,HUP prog; echo status $?
#include "common.h"

int main(void) {
    SHOW(raise(SIGTERM));
    SHOW(system("kill -TERM $PPID; kill -USR1 $PPID; kill -HUP $PPID"));
    SHOW(system("exec grep SigBlk /proc/self/status"));
    SHOW(usleep(20000));
}
