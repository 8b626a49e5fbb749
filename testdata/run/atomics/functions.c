// The generic functions of stdatomic.h.
#include <stdatomic.h>
#include <stdio.h>

int main(void) {
    atomic_long value;
    atomic_flag lock = ATOMIC_FLAG_INIT;
    atomic_init(&value, 1);
    for (int i = 0; i < 3; i++) {
        printf("%ld ", atomic_fetch_add(&value, 1L << 33));
        printf("%ld ", atomic_fetch_or_explicit(&value, 6, memory_order_relaxed));
        printf("%ld ", atomic_fetch_and(&value, ~2));
        printf("%ld ", atomic_exchange(&value, i));
        long expected = 1;
        int swapped = atomic_compare_exchange_strong(&value, &expected, 77);
        atomic_thread_fence(memory_order_seq_cst);
        printf("%d %ld %ld %d\n", swapped, expected, atomic_load(&value),
               atomic_flag_test_and_set(&lock));
        if (i == 1)
            atomic_flag_clear(&lock);
    }
    return 0;
}
