/*
 * Asks Go for code without calling it, and so is safe on any thread and in any signal
 * handler. requests.go explains the mailbox. Nothing here takes a lock or keeps a request on
 * its stack, so a handler may interrupt it anywhere, make requests too, and never return.
 */
#include "shared.h"

enum { MAILBOX_SLOTS = 32 };

/* The low bits of a request say what it is for. */
enum { WANTS_CODE, IS_HOT, IS_HOT_AND_DEEP, WILL_FORK, KIND_BITS = 2, POINT_BITS = 30 };

extern struct mailbox {
    uintptr_t slots[MAILBOX_SLOTS];
    int bell, server_sleeps;
    int answers, client_sleeps;
    int spins;         /* how often to look for an answer before sleeping */
    int poll_interval; /* for a countdown that has nowhere to go yet */
    int waits_for_tier2;
    int ready_to_fork;
} __mailbox;

/* The Go type tier.Countdown. */
struct countdown {
    int left;
    unsigned expiries;
    long granted;
    uintptr_t resume, first_sp;
};

static int closed; /* to reports of hot code */

#define LOAD(word) __atomic_load_n(word, __ATOMIC_SEQ_CST)

/* Puts a request in a free slot and returns that, or NULL if there is none. */
static uintptr_t *post(uintptr_t request) {
    uintptr_t *taken = NULL;
    for (uintptr_t *slot = __mailbox.slots; taken == NULL && slot < __mailbox.slots + MAILBOX_SLOTS; slot++)
        if (LOAD(slot) == 0 && __sync_bool_compare_and_swap(slot, 0, request))
            taken = slot;
    __atomic_add_fetch(&__mailbox.bell, 1, __ATOMIC_SEQ_CST);
    if (LOAD(&__mailbox.server_sleeps))
        wake(&__mailbox.bell);
    return taken;
}

/* Waits until more requests have been answered than seen. It returns 0 in a child, where none ever will be. */
static int await_answer(int seen) {
    for (int i = LOAD(&__mailbox.spins); i > 0; i--) {
        if (LOAD(&__mailbox.answers) != seen)
            return 1;
        __asm__ volatile("pause");
    }
    if (in_forked_child())
        return 0;
    __atomic_store_n(&__mailbox.client_sleeps, 1, __ATOMIC_SEQ_CST);
    glibc_syscall(SYS_futex, &__mailbox.answers, FUTEX_WAIT, seen, NULL);
    return 1;
}

/* Posts a request and waits until it has been answered. */
__attribute__((noinline)) static void ask(uintptr_t request) {
    int error = *__errno_location(), seen;
    uintptr_t *slot = NULL;
    do {
        seen = LOAD(&__mailbox.answers);
        if (slot == NULL)
            slot = post(request);
    } while ((slot == NULL || LOAD(slot) == request) && await_answer(seen));
    *__errno_location() = error;
}

/* Is called through the relay by a stub whose function has no code. */
void __request_code(const unsigned char *stub) {
    enum { JUMP = 0xE9 };
    ask((uintptr_t)stub | WANTS_CODE);
    if (LOAD(stub) != JUMP) {
        dprintf(2, "minijit: a process that was not made by fork, _Fork, clone or syscall cannot compile\n");
        glibc_exit_now(1);
    }
}

/*
 * Is called by tier 1 when a countdown runs out, and returns the code to go on in, if any. It reports
 * the first expiry, the second, the fourth and so on, and does not wait for the compiler. The exception
 * is a recursion that has gone deep, as it may fit the stack only once tier 2 has made it a loop.
 */
uintptr_t __report_hot(unsigned function, unsigned point, struct countdown *countdown) {
    enum { DEEP = 1 << 20 };
    uintptr_t request = ((uintptr_t)function << POINT_BITS | point) << KIND_BITS, sp = (uintptr_t)&request;
    unsigned expiries = ++countdown->expiries;
    if (point == 0 && expiries == 1)
        countdown->first_sp = sp;
    if (!LOAD(&closed)) {
        if (point == 0 && countdown->first_sp > sp + DEEP)
            ask(request | IS_HOT_AND_DEEP);
        else if (__mailbox.waits_for_tier2)
            ask(request | IS_HOT);
        else if ((expiries & (expiries - 1)) == 0 && post(request | IS_HOT) == NULL)
            countdown->expiries--;
    }

    uintptr_t resume = LOAD(&countdown->resume);
    if (resume == 0 && countdown->left >= 0)
        return 0; /* Go has rearmed it */
    int next = resume != 0 ? 0 : __mailbox.poll_interval;
    countdown->granted += next - countdown->left;
    countdown->left = next;
    return resume;
}

/* A child has no compiler, so all that it could need is compiled before the first fork. */
void __prepare_fork(void) {
    _Alignas(8) char here;
    if (!LOAD(&__mailbox.ready_to_fork))
        ask((uintptr_t)&here | WILL_FORK);
}

/* Has all the code compiled that the program could need, and leaves Go idle for good. */
void __close_mailbox(void) {
    if (__mailbox.poll_interval == 0)
        return; /* it was never opened */
    __atomic_store_n(&closed, 1, __ATOMIC_SEQ_CST);
    __prepare_fork();
}

/* Registers the handler for fork, which glibc calls after all those of the program. */
int __watch_forks(void) { return __register_atfork(__prepare_fork, NULL, NULL, NULL); }
