// Threads, a timer's handler and forked children all call functions that have no code yet,
// or that are just moving to tier 2.
#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#define EIGHT(X, n) X(n##0) X(n##1) X(n##2) X(n##3) X(n##4) X(n##5) X(n##6) X(n##7)
#define ALL(X) EIGHT(X, 00) EIGHT(X, 01) EIGHT(X, 02) EIGHT(X, 03) EIGHT(X, 04) EIGHT(X, 05) EIGHT(X, 06) EIGHT(X, 07)
enum { COUNT = 64, THREADS = 4, ROUNDS = 60 };

// Every register that carries an argument must survive the wait for code.
#define DEFINE(n) \
    __attribute__((noinline)) static double leaf##n(long a, long b, long c, long d, long e, long f, \
            double p, double q, double r, double s, double t, double u, double v, double w) { \
        return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + p + 2 * q + 3 * r + 4 * s + 5 * t + 6 * u + 7 * v + 8 * w + n; \
    } \
    static long work##n(int turns) { \
        long sum = 0; \
        for (int i = 0; i < turns; i++) sum += leaf##n(i, 1, 2, 3, 4, 5, 1, 2, 3, 4, 5, 6, 7, 8); \
        return sum; \
    } \
    static int tick##n(void) { return n; }
#define WORK(n) work##n,
#define TICK(n) tick##n,

ALL(DEFINE)
static long (*const works[])(int) = {ALL(WORK)};
static int (*const ticks[])(void) = {ALL(TICK)};

static volatile sig_atomic_t wrong;
static int alarms;

static void on_alarm(int number) {
    int which = __atomic_fetch_add(&alarms, 1, __ATOMIC_RELAXED) % COUNT;
    if (ticks[which]() != which) wrong = 1;
}

static long sweep(int start, int turns) {
    long sum = 0;
    for (int i = 0; i < COUNT; i++) {
        errno = EDOM;
        sum += works[(start + i) % COUNT](turns);
        if (errno != EDOM) wrong = 1;
    }
    return sum;
}

static int child_agrees(long want) {
    pid_t child = fork();
    if (child == 0) {
        long sum = 0;
        for (int i = 0; i < 100; i++) sum += sweep(i, 100) - want;
        _exit(sum != 0 || wrong);
    }
    int status;
    waitpid(child, &status, 0);
    return status == 0;
}

static void *run(void *number) {
    long want = sweep(16 * (long)number, 100);
    for (int round = 0; round < ROUNDS; round++) {
        if (sweep(round, 100) != want) wrong = 1;
        if (round == ROUNDS / 2 + 5 * (long)number && !child_agrees(want)) wrong = 1;
    }
    return (void *)want;
}

static sigjmp_buf out;
static void leave(int number) { siglongjmp(out, 1); }
#define SPARE(n) __attribute__((noinline)) static int spare##n(void) { return wrong + n; }
#define CALL(n) + spare##n()
ALL(SPARE)

int main(void) {
    // A handler may jump out of a wait for code.
    struct itimerval once = {.it_value.tv_usec = 150}, often = {{0, 200}, {0, 200}}, never = {0};
    signal(SIGALRM, leave);
    static volatile int total;
    sigsetjmp(out, 1);
    if (total == 0) {
        once.it_value.tv_usec += 20;
        setitimer(ITIMER_REAL, &once, NULL);
        total = ALL(CALL);
    }
    signal(SIGALRM, on_alarm);
    printf("%d\n", total);

    setitimer(ITIMER_REAL, &often, NULL);
    pthread_t threads[THREADS];
    for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, run, (void *)i);
    for (int i = 0; i < THREADS; i++) {
        void *result;
        pthread_join(threads[i], &result);
        printf("%ld\n", (long)result);
    }
    setitimer(ITIMER_REAL, &never, NULL);
    puts(wrong ? "wrong" : "right");
}
