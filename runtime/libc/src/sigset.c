/* Sets of signals. */
#include <errno.h>
#include <signal.h>

/* Signals 32 and 33, which glibc keeps for its threads. No set can be given them. */
#define INTERNAL (3UL << 31)

/* Returns the bit of a signal, or 0 after setting errno. */
static unsigned long bit(int number, unsigned long allowed) {
    if (number >= 1 && number <= 64 && allowed >> (number - 1) & 1)
        return 1UL << (number - 1);
    errno = EINVAL;
    return 0;
}

int sigemptyset(sigset_t *set) {
    *set = (sigset_t){{0}};
    return 0;
}

int sigfillset(sigset_t *set) {
    *set = (sigset_t){{~INTERNAL}};
    return 0;
}

int sigaddset(sigset_t *set, int number) {
    set->__bits[0] |= bit(number, ~INTERNAL);
    return bit(number, ~INTERNAL) ? 0 : -1;
}

int sigdelset(sigset_t *set, int number) {
    set->__bits[0] &= ~bit(number, ~INTERNAL);
    return bit(number, ~INTERNAL) ? 0 : -1;
}

int sigismember(const sigset_t *set, int number) {
    return bit(number, ~0UL) ? (set->__bits[0] & bit(number, ~0UL)) != 0 : -1;
}
