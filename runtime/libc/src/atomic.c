/* Atomic access to objects of the sizes that no instruction handles. Compiled code
   calls these. One spin lock covers all such objects. */
#include <bits/size.h>

void *memcpy(void *, const void *, size_t);
int memcmp(const void *, const void *, size_t);

/* Cancellation must not leave the lock held. */
#define UNINTERRUPTIBLE __attribute__((__minijit_uninterruptible__))

static _Bool held;

static void lock(const volatile char *object) {
    (void)*object; /* a bad pointer should fault before the lock is taken */
    while (__atomic_test_and_set(&held, __ATOMIC_ACQUIRE)) {
    }
}

static void unlock(void) { __atomic_clear(&held, __ATOMIC_RELEASE); }

UNINTERRUPTIBLE void __wide_atomic_load(size_t size, const void *object, void *value) {
    lock(object);
    memcpy(value, object, size);
    unlock();
}

UNINTERRUPTIBLE void __wide_atomic_exchange(size_t size, void *object, const void *value, void *old) {
    lock(object);
    memcpy(old, object, size);
    memcpy(object, value, size);
    unlock();
}

UNINTERRUPTIBLE int __wide_atomic_compare_exchange(size_t size, void *object, void *expected, const void *desired) {
    lock(object);
    int equal = memcmp(object, expected, size) == 0;
    if (equal)
        memcpy(object, desired, size);
    else
        memcpy(expected, object, size);
    unlock();
    return equal;
}
