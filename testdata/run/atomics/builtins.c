// The __sync and __atomic built-in functions at each width.
#include <stdio.h>

#define RUN(T)                                                                                \
    do {                                                                                      \
        T x = 100, expected = 3;                                                              \
        printf("%ld ", (long)__sync_fetch_and_add(&x, 100));                                  \
        printf("%ld ", (long)__sync_sub_and_fetch(&x, 7));                                    \
        printf("%ld ", (long)__atomic_xor_fetch(&x, 0x55, __ATOMIC_SEQ_CST));                 \
        printf("%ld ", (long)__sync_val_compare_and_swap(&x, x, -2));                         \
        while (!__atomic_compare_exchange_n(&x, &expected, expected - 1, 0, __ATOMIC_SEQ_CST, \
                                            __ATOMIC_RELAXED))                                \
            printf("retry ");                                                                 \
        __sync_synchronize();                                                                 \
        printf("%ld\n", (long)__atomic_load_n(&x, __ATOMIC_ACQUIRE));                         \
    } while (0)

int main(void) {
    RUN(signed char);
    RUN(unsigned short);
    RUN(int);
    RUN(long);
    return 0;
}
