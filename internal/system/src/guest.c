/* The functions that differ when the process belongs to a Go host. */
#include "shared.h"

/* Ends the call from Go. */
_Noreturn void __exit_to_host(int status);

void _exit(int status) {
    if (in_forked_child())
        glibc_exit_now(status);
    if (on_main_thread())
        __exit_to_host(status);
    claim_event();
    post_event(EVENT_EXIT, status);
    park();
}

void _Exit(int status) { _exit(status); }

void exit(int status) {
    __cxa_finalize(&__shared);
    fflush(NULL);
    _exit(status);
}

/* A handler may run on any of the host's threads, and must stay off their goroutines' stacks. */
int sigaction(int signal, const struct sigaction *action, struct sigaction *old) {
    if (action == NULL)
        return glibc_sigaction(signal, NULL, old);
    struct sigaction safe = *action;
    safe.flags |= SA_ONSTACK;
    return glibc_sigaction(signal, &safe, old);
}

static void *replace_handler(int signal, void *handler, unsigned flags) {
    struct sigaction action = {handler, .flags = flags}, old;
    return sigaction(signal, &action, &old) == 0 ? old.handler : SIG_ERR;
}

void *signal(int number, void *handler) { return replace_handler(number, handler, SA_RESTART); }

/* What signal means under the strict standards. */
void *__sysv_signal(int number, void *handler) { return replace_handler(number, handler, SA_RESETHAND | SA_NODEFER); }
