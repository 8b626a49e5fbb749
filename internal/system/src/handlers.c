/*
 * Signal actions when the process belongs to a Go host. These functions stand in for
 * glibc's, for programs and libraries alike: see interpose.go.
 *
 * A handler may run on any of the host's threads, and must stay off their goroutines'
 * stacks. Go cannot do without its own handlers for faults and SIGURG, so a guest's
 * action for those is only noted, and dispatch chooses between the two. Nor may a guest
 * block them: a fault would then kill the host, and a cancellation would never arrive.
 */
#include "shared.h"

/* Reports whether a signal has interrupted Go code. */
int __interrupted_go(void);

static int is_function(void *handler) { return handler != SIG_DFL && handler != SIG_IGN; }

/* Returns the part of a set that a guest may block. glibc keeps 32 and 33 for itself. */
static sigset_t blockable(sigset_t set) {
    set.bits[0] &= ~(BIT(32) | BIT(33) | (in_forked_child() ? 0 : DISPATCHED));
    return set;
}

int sigprocmask(int how, const sigset_t *set, sigset_t *old) {
    if (set == NULL || how == SIG_UNBLOCK)
        return kernel_sigmask(how, set, old);
    sigset_t allowed = blockable(*set);
    return kernel_sigmask(how, &allowed, old);
}

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
    int saved = *__errno_location(), error = sigprocmask(how, set, old) == 0 ? 0 : *__errno_location();
    *__errno_location() = saved;
    return error;
}

int sigsuspend(const sigset_t *set) {
    sigset_t allowed = blockable(*set);
    return glibc_sigsuspend(&allowed);
}

/* Runs a handler with the mask that the kernel would have given it. */
static void run_guest(int signal, siginfo_t *info, ucontext_t *context) {
    struct sigaction *guest = &__actions[signal].guest, action = *guest;
    if (action.flags & SA_RESETHAND)
        guest->handler = SIG_DFL;
    action.mask.bits[0] |= context->mask | (action.flags & SA_NODEFER ? 0 : BIT(signal));
    kernel_sigmask(SIG_SETMASK, &action.mask, NULL);
    if (is_function(action.handler))
        action.handler(signal, info, context);
}

static void dispatch(int signal, siginfo_t *info, ucontext_t *context) {
    signal_handler *host = __actions[signal].host.handler, *guest = __actions[signal].guest.handler;
    if (signal == SIGURG) { /* nothing tells whom it is meant for, and both tolerate a spare one */
        if (is_function(host))
            host(signal, info, context);
        if (is_function(guest))
            guest(signal, info, context);
    } else if (is_function(guest) && (was_sent(info) || !__interrupted_go())) {
        run_guest(signal, info, context);
    } else if (guest != SIG_IGN || info->code > 0) { /* a fault cannot be ignored */
        host(signal, info, context);
    }
}

/* Notes the host's action, the first time that a guest replaces it. */
static void take_over(int signal) {
    struct actions *actions = &__actions[signal];
    if (__atomic_exchange_n(&actions->taken_over, 1, __ATOMIC_SEQ_CST))
        return;
    glibc_sigaction(signal, NULL, &actions->host);
    if (BIT(signal) & DISPATCHED) {
        struct sigaction action = exclusive_action(dispatch);
        glibc_sigaction(signal, &action, NULL);
    }
}

int sigaction(int signal, const struct sigaction *action, struct sigaction *old) {
    if (signal < 1 || signal >= NSIG || in_forked_child() || (action == NULL && !__actions[signal].taken_over))
        return glibc_sigaction(signal, action, old);
    struct actions *actions = &__actions[signal];
    struct sigaction wanted = action == NULL ? (struct sigaction){0} : *action;
    wanted.mask = blockable(wanted.mask);
    take_over(signal);
    /* One who puts the host's handler back with signal would lose its flags. */
    int gives_back = wanted.handler == SIG_DFL || (wanted.handler == actions->host.handler && is_function(wanted.handler));
    if (BIT(signal) & DISPATCHED) {
        if (old != NULL)
            *old = actions->guest.handler == SIG_DFL ? actions->host : actions->guest;
        if (action != NULL)
            actions->guest = gives_back ? (struct sigaction){SIG_DFL} : wanted;
        return 0;
    }
    wanted.flags |= SA_ONSTACK;
    if (gives_back && is_function(actions->host.handler))
        wanted = actions->host;
    return glibc_sigaction(signal, action == NULL ? NULL : &wanted, old);
}

static void *replace_handler(int signal, void *handler, unsigned flags) {
    struct sigaction action = {handler, .flags = flags}, old;
    return sigaction(signal, &action, &old) == 0 ? old.handler : SIG_ERR;
}

void *signal(int number, void *handler) {
    int interrupts = number > 0 && number < NSIG && __actions[number].interrupts;
    return replace_handler(number, handler, interrupts ? 0 : SA_RESTART);
}

void *bsd_signal(int number, void *handler) { return signal(number, handler); }
void *ssignal(int number, void *handler) { return signal(number, handler); }

/* What signal means under the strict standards. */
void *__sysv_signal(int number, void *handler) { return replace_handler(number, handler, SA_RESETHAND | SA_NODEFER); }
void *sysv_signal(int number, void *handler) { return __sysv_signal(number, handler); }

int siginterrupt(int signal, int interrupts) {
    struct sigaction action;
    if (sigaction(signal, NULL, &action) != 0)
        return -1;
    __actions[signal].interrupts = interrupts;
    action.flags = interrupts ? action.flags & ~SA_RESTART : action.flags | SA_RESTART;
    return sigaction(signal, &action, NULL);
}

void *sigset(int signal, void *handler) {
    struct sigaction action = {handler}, old;
    if (sigaction(signal, handler == SIG_HOLD ? NULL : &action, &old) != 0)
        return SIG_ERR;
    sigset_t before;
    sigprocmask(handler == SIG_HOLD ? SIG_BLOCK : SIG_UNBLOCK, &(sigset_t){{BIT(signal)}}, &before);
    return before.bits[0] & BIT(signal) ? SIG_HOLD : old.handler;
}

int sigignore(int signal) { return replace_handler(signal, SIG_IGN, 0) == SIG_ERR ? -1 : 0; }

/* A thread of Go's keeps the stack that Go gave it, which outlasts any guest's. */
int sigaltstack(const stack_t *stack, stack_t *old) {
    return glibc_syscall(SYS_sigaltstack, __is_go_thread() && !in_forked_child() ? NULL : stack, old);
}
