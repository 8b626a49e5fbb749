// $ prog; trap '' HUP INT QUIT USR1 PIPE ALRM TERM TSTP XFSZ PROF 40; prog survive
#include "common.h"

int main(int argc, char **argv) {
    static const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGUSR1, SIGPIPE, SIGALRM, SIGTERM, SIGTSTP, SIGXFSZ, SIGPROF, 40};
    signal(SIGUSR2, SIG_IGN);
    signal(SIGVTALRM, announce);
    SHOW(system("kill -USR2 $$ $PPID"));
    SHOW(system("kill -VTALRM $$"));
    for (int i = 0; argc > 1 && i < sizeof numbers / sizeof *numbers; i++) {
        char command[40];
        sprintf(command, "kill -%d $$ $PPID", numbers[i]);
        int raised = raise(numbers[i]), sent = system(command);
        printf("%d: %d %d %d\n", numbers[i], raised, sent, signal(numbers[i], SIG_DFL) == SIG_IGN);
    }
    SHOW(system("kill -TERM $$"));
}
