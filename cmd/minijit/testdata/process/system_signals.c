// $ ulimit -c 0; prog
#include "common.h"

static void on_child(int number, siginfo_t *info, void *context) { dprintf(2, "child ended with %d\n", info->si_status); }

int main(void) {
    SHOW(system("kill -INT $PPID; kill -QUIT $PPID"));
    SHOW(system("kill -INT $$"));
    signal(SIGINT, announce);
    SHOW(system("kill -INT $PPID"));
    SHOW(raise(SIGINT));

    /* The shell waits for the handler, so that has to run meanwhile. */
    signal(SIGTERM, announce);
    int ends[2];
    pipe(ends);
    dup2(ends[0], 0);
    int errors = dup(2);
    dup2(ends[1], 2);
    int status = system("kill -TERM $PPID; read line; echo shell read $line");
    dup2(errors, 2);
    SHOW(status);

    sigaction(SIGCHLD, &(struct sigaction){.sa_sigaction = on_child, .sa_flags = SA_SIGINFO}, NULL);
    SHOW(system("exit 3"));
    signal(SIGCHLD, SIG_IGN);
    SHOW(system("exit 3"));
}
