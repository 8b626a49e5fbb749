/* The environment, signals, a shell, and what happens at exit. */
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static sigjmp_buf escape;

static void note(int number) { printf("signal %d\n", number); }
static void jump(int number) { siglongjmp(escape, number); }
static void detailed(int number, siginfo_t *info, void *context) { printf("signal %d %d\n", number, info->si_signo); }
static void first(void) { puts("registered first, run last"); }
static void late(void) { puts("registered during exit"); }
static void second(void) { atexit(late); }

int main(void) {
    setenv("GREETING", "hello", 0);
    setenv("GREETING", "ignored", 0);
    putenv("OTHER=1");
    printf("%s %s %d ", getenv("GREETING"), getenv("OTHER"), setenv("A=B", "", 1));
    unsetenv("OTHER");
    printf("%d\n", !getenv("OTHER"));
    fflush(stdout);
    printf("%d\n", system("echo $GREETING from the shell; exit 3") >> 8);

    printf("%d\n", signal(SIGINT, note) != SIG_ERR && signal(SIGKILL, note) == SIG_ERR);
    raise(SIGINT);
    printf("%d\n", signal(SIGINT, SIG_IGN) == note);
    raise(SIGINT);
    raise(SIGCHLD);
    struct sigaction action = {0};
    action.sa_sigaction = detailed;
    action.sa_flags = SA_SIGINFO | SA_RESETHAND;
    sigemptyset(&action.sa_mask);
    sigaction(SIGUSR1, &action, NULL);
    raise(SIGUSR1);
    printf("%d\n", signal(SIGUSR1, SIG_DFL) == SIG_DFL);

    signal(SIGABRT, jump);
    if (sigsetjmp(escape, 1) == 0)
        abort();
    puts("left abort by a jump");
    atexit(first);
    atexit(second);
    exit(0);
}
