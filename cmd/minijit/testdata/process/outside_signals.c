// $ prog
#include "common.h"

static volatile int seen, code, from_another;

static void note(int number, siginfo_t *info, void *context) {
    seen = number, code = info->si_code, from_another = info->si_pid != getpid() && info->si_uid == getuid() && context;
}

int main(void) {
    for (int number = 1; number < NSIG; number++) {
        char command[40];
        if (number == SIGINT || number == SIGQUIT || number == SIGCHLD) /* which system deals with */
            continue;
        if (sigaction(number, &(struct sigaction){.sa_sigaction = note, .sa_flags = SA_SIGINFO}, NULL) != 0) {
            printf("%d cannot be caught\n", number);
            continue;
        }
        sprintf(command, "kill -%d $PPID", number);
        system(command);
        while (seen != number)
            ;
        if (code != 0 || !from_another)
            printf("%d has the wrong sender\n", number);
    }
    raise(SIGUSR1);
    printf("raised: %d %d %d\n", seen, code, from_another);
}
