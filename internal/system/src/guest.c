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

/*
 * The main thread is Go's, and must outlive the program. So its cleanup handlers are
 * kept from glibc, and pthread_exit ends the program there once the other threads have.
 */
static _Noreturn void unwind_main_thread(void) {
    if (__shared.cleanups != NULL)
        _longjmp(__shared.cleanups, 1);
    __destroy_values();
    for (int left; (left = __atomic_load_n(&__shared.threads, __ATOMIC_SEQ_CST)) > 0;)
        wait_while(&__shared.threads, left);
    exit(0);
}

void __pthread_register_cancel(unwind_buffer *cleanup) {
    if (on_main_thread()) {
        cleanup->outer = __shared.cleanups;
        __shared.cleanups = cleanup;
    } else {
        glibc_register_cancel(cleanup);
    }
}

void __pthread_unregister_cancel(unwind_buffer *cleanup) {
    if (on_main_thread())
        __shared.cleanups = cleanup->outer;
    else
        glibc_unregister_cancel(cleanup);
}

void __pthread_unwind_next(unwind_buffer *cleanup) {
    if (!on_main_thread())
        glibc_unwind_next(cleanup);
    __shared.cleanups = cleanup->outer;
    unwind_main_thread();
}

void pthread_exit(void *result) {
    if (!on_main_thread())
        glibc_pthread_exit(result);
    unwind_main_thread();
}

void thrd_exit(int result) { pthread_exit((void *)(uintptr_t)result); }
