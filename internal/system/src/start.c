/* What a process has around main: signal actions, fault handling and exit. */
#include "shared.h"

/* Go needs these on all its threads. glibc keeps 32 and 33 for itself. */
#define RESERVED (DISPATCHED | BIT(32) | BIT(33))

static struct sigaction displaced[SIGSEGV + 1];

static void set_action(int signal, void *handler) {
    struct sigaction action = exclusive_action(handler);
    glibc_sigaction(signal, &action, NULL);
}

static void *current_handler(int signal) {
    struct sigaction action = {0};
    glibc_sigaction(signal, NULL, &action);
    return action.handler;
}

static unsigned long blocked_signals(void) {
    sigset_t mask;
    kernel_sigmask(SIG_SETMASK, NULL, &mask);
    return mask.bits[0];
}

/* Takes signals from Go's handlers, and gives them their default actions unless they are ignored. */
static void release_signals(unsigned long signals) {
    for (int signal = 1; signal < NSIG; signal++)
        if (BIT(signal) & signals & ~RESERVED & ~__shared.library_signals && current_handler(signal) > SIG_IGN)
            glibc_sigaction(signal, &(struct sigaction){SIG_DFL}, NULL);
}

/* Is sigaction for a fault, but stays behind the handlers of guests. */
static void host_sigaction(int signal, const struct sigaction *action, struct sigaction *old) {
    if (!__actions[signal].taken_over) {
        glibc_sigaction(signal, action, old);
        return;
    }
    if (old != NULL)
        *old = __actions[signal].host;
    if (action != NULL)
        __actions[signal].host = *action;
}

/* Reports the faults of C's threads. Those of Go's go to the handler that knows them. */
__attribute__((cold)) static void on_fault(int signal, siginfo_t *info, ucontext_t *context) {
    if (in_forked_child() || (was_sent(info) && __shared.owns_process)) {
        set_action(signal, SIG_DFL);
        raise(signal);
    } else if (!was_sent(info) && !__is_go_thread() && (__shared.owns_process || __is_program_thread())) {
        claim_event();
        __shared.code = info->code;
        __shared.address = info->address;
        memcpy(__shared.registers, context->registers, sizeof __shared.registers);
        post_event(EVENT_FAULT, signal);
        park();
    } else {
        displaced[signal].handler(signal, info, context);
    }
}

/* Ends the child of a fork at the point where it would enter Go, whose threads it lacks. */
__attribute__((cold)) static void leave_child(int returned) {
    int status = returned && !__shared.owns_process ? 0 : 1;
    fflush(NULL);
    if (status != 0)
        dprintf(2, "minijit: the child of a fork cannot %s\n", returned ? "return from a constructor" : "call Go");
    glibc_exit_now(status);
}

__attribute__((cold)) static void enter_child(void) {
    *__shared.fork_exit = leave_child;
    __shared.threads = 0;
    set_action(SIGURG, SIG_DFL);
}

__attribute__((cold)) static void announce_exit(int status) {
    if (in_forked_child())
        return;
    fflush(NULL);
    claim_event();
    post_event(EVENT_EXIT, status);
}

/* Prepares the process for the program. It returns 0 or an error number. */
int __attach(int announces_exit) {
    int error = pthread_key_create(&__shared.thread_key, __end_thread);
    if (error != 0)
        return error;
    for (int signal = 1; signal < NSIG; signal++) {
        if (BIT(signal) & FAULTS) {
            struct sigaction action = exclusive_action(on_fault);
            host_sigaction(signal, NULL, &displaced[signal]);
            host_sigaction(signal, &action, NULL);
        }
    }
    /* One that the parent left blocked keeps a handler that drops it, until Go's threads block it too. */
    if (__shared.owns_process)
        release_signals(~blocked_signals());
    if (announces_exit)
        on_exit(announce_exit, NULL);
    return __register_atfork(NULL, NULL, enter_child, displaced);
}

/* Undoes __attach, as far as nothing has come to depend on it. */
void __detach(void) {
    __cxa_finalize(displaced);
    for (int signal = 1; signal <= SIGSEGV; signal++) {
        struct sigaction action;
        host_sigaction(signal, NULL, &action);
        if (action.handler == on_fault)
            host_sigaction(signal, &displaced[signal], NULL);
    }
    if (__shared.threads == 0)
        pthread_key_delete(__shared.thread_key);
}

static int threads_silenced;

__attribute__((cold)) static void silence_thread(int signal, siginfo_t *info, ucontext_t *context) {
    /* Go can do without being preempted by SIGURG, which the program may come to handle. */
    if (__is_go_thread())
        context->mask |= ~RESERVED | BIT(SIGURG);
    __atomic_add_fetch(&threads_silenced, 1, __ATOMIC_SEQ_CST);
}

/* Makes Go's other threads block signals, so that those sent to the process reach C. */
void __silence_go(void) {
    enum { PATIENCE = 2000, POLL_MICROSECONDS = 50 }; /* a library's thread may never answer */
    void *tasks = opendir("/proc/self/task");
    if (tasks == NULL)
        return;
    int ignores_profiler = current_handler(SIGPROF) == SIG_IGN;
    set_action(SIGPROF, silence_thread); /* Go never blocks this one */
    int asked = 0;
    for (struct dirent *task; (task = readdir(tasks)) != NULL;) {
        int thread = atoi(task->name);
        asked += thread != 0 && thread != gettid() && tgkill(__shared.pid, thread, SIGPROF) == 0;
    }
    closedir(tasks);
    for (int i = 0; i < PATIENCE && __atomic_load_n(&threads_silenced, __ATOMIC_SEQ_CST) < asked; i++)
        usleep(POLL_MICROSECONDS);
    set_action(SIGPROF, SIG_IGN); /* discards any that are pending */
    glibc_sigaction(SIGPROF, &(struct sigaction){ignores_profiler ? SIG_IGN : SIG_DFL}, NULL);
    release_signals(blocked_signals());
}

/*
 * Does for pthread_exit what glibc's start-up code would. The thread really ends, so that it
 * can be joined and takes no more signals. glibc counts Go's threads too, so it is
 * __shared.threads that tells which one is the last, and calls exit.
 */
static void end_main_thread(void) {
    __destroy_values();
    if (count_threads(-1) < 0)
        exit(0);
    __atomic_store_n(&__shared.main_ended, 1, __ATOMIC_SEQ_CST);
    glibc_syscall(SYS_exit, 0);
}

/* Calls main and exit. */
void __start(int argc, char **argv, char **envp, int (*main)(int, char **, char **)) {
    unwind_buffer outermost;
    if (__shared.owns_process) {
        if (__sigsetjmp(&outermost, 0))
            end_main_thread();
        glibc_register_cancel(&outermost);
    }
    *__errno_location() = 0;
    exit(main(argc, argv, envp));
}
