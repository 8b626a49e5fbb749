// Signals sent to the process reach the program, and interrupt, wait and pend as they should.
#define _GNU_SOURCE
#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/time.h>
#include <unistd.h>

static volatile sig_atomic_t seen, ticks;
static sigjmp_buf escape;

static void note(int signal) {
    volatile char room[200000]; // more than any stack of Go's for signals
    room[0] = signal;
    seen = room[0];
}

static void tick(int signal) { ticks++; }
static void leave(int signal) { siglongjmp(escape, signal); }

static void every(int which, int microseconds) {
    setitimer(which, &(struct itimerval){{0, microseconds}, {0, microseconds}}, NULL);
}

static void pending_until_taken(int signal) {
    sigset_t set, pending;
    sigemptyset(&set);
    sigaddset(&set, signal);
    sigprocmask(SIG_BLOCK, &set, NULL);
    kill(getpid(), signal);
    usleep(2000); // time for any other thread to steal it
    sigpending(&pending);
    struct signalfd_siginfo info;
    read(signalfd(-1, &set, 0), &info, sizeof info);
    printf("%s: pending %d, taken %d\n", sigabbrev_np(signal), sigismember(&pending, signal), info.ssi_signo == signal);
    sigprocmask(SIG_UNBLOCK, &set, NULL);
}

int main(void) {
    printf("default action: %d\n", signal(SIGUSR1, note) == SIG_DFL);
    kill(getpid(), SIGUSR1);
    printf("handled before kill returns: %d\n", seen == SIGUSR1);

    int ends[2];
    char byte;
    pipe(ends);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = tick}, NULL);
    every(ITIMER_REAL, 1000);
    long result = read(ends[0], &byte, 1);
    printf("read: %ld, %s\n", result, strerror(errno));
    while (ticks < 20)
        ;
    every(ITIMER_REAL, 0);

    signal(SIGPROF, leave);
    if (sigsetjmp(escape, 1) == 0)
        for (setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {0, 1000}}, NULL);;)
            ;
    puts("left an endless loop");

    signal(SIGSEGV, leave);
    if (sigsetjmp(escape, 1) == 0)
        *(volatile int *)8 = 1;
    puts("survived a fault");

    signal(SIGURG, note);
    raise(SIGURG);
    printf("SIGURG: %d\n", seen == SIGURG);

    int waited[] = {SIGINT, SIGTERM, SIGHUP, SIGCHLD, SIGUSR2, SIGRTMIN};
    for (int i = 0; i < 6; i++)
        pending_until_taken(waited[i]);

    close(ends[0]);
    signal(SIGPIPE, SIG_IGN);
    result = write(ends[1], "x", 1);
    printf("write: %ld, %s\n", result, strerror(errno));
}
