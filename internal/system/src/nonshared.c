/* The functions that a linker takes from libc_nonshared.a. __shared stands for the program. */
#include "shared.h"

int atexit(void (*function)(void)) { return __cxa_atexit(function, NULL, &__shared); }

int at_quick_exit(void (*function)(void)) { return __cxa_at_quick_exit(function, &__shared); }

int pthread_atfork(void (*prepare)(void), void (*parent)(void), void (*child)(void)) {
    return __register_atfork(prepare, parent, child, &__shared);
}
