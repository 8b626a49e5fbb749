// $ prog
#include "common.h"

static volatile int seen, code, from_another;

static void note(int number, siginfo_t *info, void *context) {
    seen = number, code = info->si_code, from_another = info->si_pid != getpid() && info->si_uid == getuid() && context;
}

int main(void) {
    for (int number = 1; number < NSIG; number++) {
        static const char skipped[] = {SIGINT, SIGQUIT, SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGSEGV, SIGCHLD, SIGURG, 0};
        char command[40];
        if (strchr(skipped, number))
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
