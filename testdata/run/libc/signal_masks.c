// A handler runs with its own signal and those of sa_mask blocked, and they arrive when it ends.
#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>

static int calls;
static sigjmp_buf out;

static void handle(int number, void (*handler)(int), int flags, int blocked, int also_blocked) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    if (blocked)
        sigaddset(&action.sa_mask, blocked);
    if (also_blocked)
        sigaddset(&action.sa_mask, also_blocked);
    sigaction(number, &action, NULL);
    calls = 0;
}

static void note(int number) { printf(" %d", number); }

static void again(int number) {
    printf(" (");
    if (calls++ == 0)
        raise(number), raise(number);
    printf(")");
}

static void others(int number) {
    printf(" (");
    raise(SIGHUP), raise(SIGUSR2), raise(SIGTERM);
    printf(" )");
}

static void discard(int number) {
    raise(SIGUSR2);
    signal(SIGUSR2, SIG_IGN);
    signal(SIGUSR2, note);
}

static void leave_by_siglongjmp(int number) {
    printf(" %d", number);
    raise(SIGUSR2);
    siglongjmp(out, 1);
}

static void leave_by_longjmp(int number) {
    printf(" %d", number);
    longjmp(out, 1);
}

static void run(const char *title) {
    printf("\n%s:", title);
    raise(SIGUSR1);
}

static void jump_twice(const char *title, int saves) {
    for (volatile int i = 0; i < 2; i++)
        if (sigsetjmp(out, saves) == 0)
            run(title);
}

int main(void) {
    struct sigaction old;
    signal(SIGHUP, note), signal(SIGUSR2, note), signal(SIGTERM, note);
    sigaction(SIGHUP, NULL, &old);
    printf("signal: flags %#x, blocks itself %d", old.sa_flags, sigismember(&old.sa_mask, SIGHUP));

    handle(SIGUSR1, again, 0, 0, 0), run("deferred and merged");
    handle(SIGUSR1, again, SA_NODEFER, 0, 0), run("SA_NODEFER");
    handle(SIGUSR1, again, SA_NODEFER, SIGUSR1, 0), run("SA_NODEFER, but in the mask");
    handle(SIGUSR1, others, 0, SIGHUP, SIGTERM), run("sa_mask");
    handle(SIGUSR1, discard, 0, SIGUSR2, 0), run("ignoring discards");

    handle(SIGUSR1, note, SA_RESETHAND, SIGKILL, 0), run("SA_RESETHAND");
    sigaction(SIGUSR1, NULL, &old);
    printf(" default %d, flags %#x, blocks SIGKILL %d", old.sa_handler == SIG_DFL, old.sa_flags, sigismember(&old.sa_mask, SIGKILL));

    handle(SIGUSR1, leave_by_siglongjmp, 0, SIGUSR2, 0), jump_twice("siglongjmp", 1);
    handle(SIGUSR1, leave_by_longjmp, 0, 0, 0), jump_twice("longjmp to a saved mask", 1);
    jump_twice("no saved mask", 0);

    sigset_t all;
    sigfillset(&all);
    printf("\nrefused: %d %d %d %d %d\n", signal(SIGKILL, note) == SIG_ERR, signal(32, note) == SIG_ERR,
           signal(SIGHUP, SIG_ERR) == SIG_ERR, sigaddset(&all, 33), sigismember(&all, 32));
}
