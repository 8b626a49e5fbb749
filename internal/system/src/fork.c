/*
 * The calls after which there may be no compiler: the ways to fork that run no handlers of
 * pthread_atfork, and the ways for a process to deny itself what Go or the mailbox needs.
 */
#include "shared.h"

enum { SYS_clone = 56, SYS_fork, SYS_vfork, SYS_prctl = 157, SYS_setrlimit = 160, SYS_prlimit = 302, SYS_seccomp = 317, SYS_clone3 = 435 };
enum { RLIMIT_DATA = 2, RLIMIT_NPROC = 6, PR_SET_SECCOMP = 22 };

void __prepare_fork(void), __close_mailbox(void);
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

/* Go dies if it is refused memory or a thread. */
static int limits_go(int resource) { return resource == RLIMIT_AS || resource == RLIMIT_DATA || resource == RLIMIT_NPROC; }

long syscall(long number, long a, long b, long c, long d, long e, long f) {
    int call = number;
    if (call == SYS_clone || call == SYS_fork || call == SYS_vfork || call == SYS_clone3)
        __prepare_fork();
    else if (call == SYS_seccomp || (call == SYS_prctl && (int)a == PR_SET_SECCOMP) ||
             (call == SYS_setrlimit && limits_go(a)) || (call == SYS_prlimit && limits_go(b) && c != 0))
        __close_mailbox();
    return glibc_syscall(number, a, b, c, d, e, f);
}

int prctl(int option, long a, long b, long c, long d) { return syscall(SYS_prctl, option, a, b, c, d, 0); }

int prlimit(int process, int resource, const struct rlimit *limit, struct rlimit *old) {
    return syscall(SYS_prlimit, process, resource, (long)limit, (long)old, 0, 0);
}

int setrlimit(int resource, const struct rlimit *limit) { return prlimit(0, resource, limit, NULL); }
int setrlimit64(int resource, const struct rlimit *limit) { return setrlimit(resource, limit); }

int prlimit64(int process, int resource, const struct rlimit *limit, struct rlimit *old) {
    return prlimit(process, resource, limit, old);
}
