/* The ways to fork that run no handlers of pthread_atfork. */
#include "shared.h"

enum { SYS_clone = 56, SYS_fork, SYS_vfork, SYS_clone3 = 435 };

void __prepare_fork(void);
int glibc_fork_plainly(void) GLIBC(_Fork);
int glibc_clone(void *, void *, int, void *, ...) GLIBC(clone);

int _Fork(void) {
    __prepare_fork();
    return glibc_fork_plainly();
}

int clone(void *routine, void *stack, int flags, void *argument, int *parent_id, void *storage, int *child_id) {
    __prepare_fork();
    return glibc_clone(routine, stack, flags, argument, parent_id, storage, child_id);
}

long syscall(long number, long a, long b, long c, long d, long e, long f) {
    int call = number;
    if (call == SYS_clone || call == SYS_fork || call == SYS_vfork || call == SYS_clone3)
        __prepare_fork();
    return glibc_syscall(number, a, b, c, d, e, f);
}
