/* Sets of signals. */
#include <errno.h>
#include <signal.h>

/* Returns the bit of a signal, or 0 after setting errno. */
static unsigned long bit(int number) {
    if (number >= 1 && number <= 64)
        return 1UL << (number - 1);
    errno = EINVAL;
    return 0;
}

int sigemptyset(sigset_t *set) {
    *set = (sigset_t){{0}};
    return 0;
}

int sigfillset(sigset_t *set) {
    *set = (sigset_t){{-1UL}};
    return 0;
}

int sigaddset(sigset_t *set, int number) {
    set->__bits[0] |= bit(number);
    return bit(number) ? 0 : -1;
}

int sigdelset(sigset_t *set, int number) {
    set->__bits[0] &= ~bit(number);
    return bit(number) ? 0 : -1;
}

int sigismember(const sigset_t *set, int number) {
    return bit(number) ? (set->__bits[0] & bit(number)) != 0 : -1;
}
