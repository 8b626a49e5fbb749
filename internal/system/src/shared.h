#include "glibc.h"

#define BIT(signal) (1UL << ((signal) - 1))
#define FAULTS (BIT(SIGILL) | BIT(SIGTRAP) | BIT(SIGABRT) | BIT(SIGBUS) | BIT(SIGFPE) | BIT(SIGSEGV))
/* Go needs its handlers for these. */
#define DISPATCHED (FAULTS | BIT(SIGURG))

enum event { NO_EVENT, EVENT_CLAIMED, EVENT_FAULT, EVENT_EXIT };

/* What Go and C share about a program. It matches the Go type shared. */
extern struct {
    pthread_t main_thread; /* the thread on which Go has called C, or 0 */
    void *stack;           /* that C runs on there */
    size_t stack_size;
    size_t thread_stack_size; /* the least for a thread that has no wishes, or 0 */
    void (**fork_exit)(int); /* see runtime.ForkExit */
    int pid;
    int owns_process;

    /* Go waits for event to change. The fields after it describe the event. */
    int event;
    int status; /* of the exit, or the signal of the fault */
    int code;
    uintptr_t address;
    uintptr_t registers[REG_RIP + 1];

    pthread_key_t thread_key;
    int threads; /* that the program has started, and that have not ended; -1 once main has too */

    unwind_buffer *cleanups; /* the innermost cleanup handler of a guest's main thread */
    int main_ended;          /* so Go's call of C will never return */
    unsigned long library_signals; /* for which the constructors of libraries have set handlers */
} __shared;

/* What all the guests in a process share about each signal. See handlers.c. */
extern struct actions {
    struct sigaction host, guest; /* the latter only if the signal is DISPATCHED */
    int taken_over;               /* a guest has set an action, and host is valid */
    int interrupts;               /* see siginterrupt */
} __actions[NSIG];
_Static_assert(sizeof(struct actions) == 39 * 8, "the size of the Go variable signalActions");

/* Reports whether the Go runtime owns the calling thread. */
int __is_go_thread(void);
/* Reports whether the program itself started the calling thread. */
int __is_program_thread(void);
/* The destructor of thread_key. */
void __end_thread(void *);
/* Runs the destructors of the calling thread's keys. */
void __destroy_values(void);

static inline int in_forked_child(void) { return getpid() != __shared.pid; }
static inline int on_main_thread(void) { return pthread_self() == __shared.main_thread; }

/* Is sigprocmask, by a way that is not interposed. */
static inline int kernel_sigmask(int how, const sigset_t *set, sigset_t *old) {
    return glibc_syscall(SYS_rt_sigprocmask, how, set, old, sizeof set->bits[0]);
}

static inline int was_sent(siginfo_t *info) { return info->code <= 0 && info->code != SI_TKILL; }

/* Returns the action of a handler that no other signal may interrupt. */
static inline struct sigaction exclusive_action(void *handler) {
    struct sigaction action = {handler, .flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
    sigfillset(&action.mask);
    return action;
}

static inline void wake(int *word) { glibc_syscall(SYS_futex, word, FUTEX_WAKE, __INT_MAX__); }
static inline void wait_while(int *word, int value) {
    while (__atomic_load_n(word, __ATOMIC_SEQ_CST) == value)
        glibc_syscall(SYS_futex, word, FUTEX_WAIT, value, NULL);
}

/* Returns how many of the program's threads are left. */
static inline int count_threads(int change) {
    int left = __atomic_add_fetch(&__shared.threads, change, __ATOMIC_SEQ_CST);
    if (left == 0)
        wake(&__shared.threads);
    return left;
}

/* Keeps a thread from ever going on. */
static inline _Noreturn void park(void) {
    int never = 0;
    if (!__shared.owns_process && __is_program_thread())
        count_threads(-1);
    for (;;)
        wait_while(&never, 0);
}

/* Takes the right to describe an event, once Go has dealt with any other. */
static inline void claim_event(void) {
    for (;;) {
        int found = __sync_val_compare_and_swap(&__shared.event, NO_EVENT, EVENT_CLAIMED);
        if (found == NO_EVENT)
            return;
        wait_while(&__shared.event, found);
    }
}

/* Tells Go of a claimed event, and waits until it has been seen. */
static inline void post_event(enum event event, int status) {
    __shared.status = status;
    __atomic_store_n(&__shared.event, event, __ATOMIC_SEQ_CST);
    wake(&__shared.event);
    wait_while(&__shared.event, event);
}
