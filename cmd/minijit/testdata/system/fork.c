// Children run code that the parent never has, and end in every way.
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
static void goodbye(void) { puts("exit handler"); }
static void in_child(void) { puts("fork handler"); }

static void reap(pid_t child) {
    int status;
    waitpid(child, &status, 0);
    printf(WIFEXITED(status) ? "exited %d\n" : "killed %d\n", WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status));
}

int main(void) {
    setvbuf(stdout, NULL, _IONBF, 0);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    atexit(goodbye);
    for (int way = 0; way < 6; way++) {
        pid_t child = fork();
        if (child != 0) {
            reap(child);
            continue;
        }
        switch (way) {
        case 0: printf("%ld\n", fib(27)); return 3;
        case 1: execlp("sh", "sh", "-c", "echo from $0; exit 4", "exec", NULL);
        case 2: *(volatile int *)0 = 0;
        case 3: abort();
        case 4: raise(SIGTERM);
        default: _exit(5);
        }
    }
    pid_t child = vfork();
    if (child == 0)
        _exit(6);
    reap(child);

    pthread_atfork(NULL, NULL, in_child);
    if ((child = fork()) == 0)
        _exit(0);
    reap(child);
    printf("system: %d\n", WEXITSTATUS(system("exit 7")));
}
