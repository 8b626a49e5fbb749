#include "glibc.h"

enum event { NO_EVENT, EVENT_CLAIMED, EVENT_FAULT, EVENT_EXIT };

/* What Go and C share about a program. It matches the Go type shared. */
extern struct {
    pthread_t main_thread; /* the thread on which Go has called C, or 0 */
    void *stack;           /* that C runs on there */
    size_t stack_size;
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
    int threads; /* that the program has started, and that have not ended */
} __shared;

/* Reports whether the Go runtime owns the calling thread. */
int __is_go_thread(void);
/* Reports whether the program itself started the calling thread. */
int __is_program_thread(void);
/* The destructor of thread_key. */
void __end_thread(void *);

static inline int in_forked_child(void) { return getpid() != __shared.pid; }
static inline int on_main_thread(void) { return pthread_self() == __shared.main_thread; }

static inline void wake(int *word) { glibc_syscall(SYS_futex, word, FUTEX_WAKE, __INT_MAX__); }
static inline void wait_while(int *word, int value) {
    while (__atomic_load_n(word, __ATOMIC_SEQ_CST) == value)
        glibc_syscall(SYS_futex, word, FUTEX_WAIT, value, NULL);
}

static inline _Noreturn void park(void) {
    int never = 0;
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
