#ifndef _STDATOMIC_H
#define _STDATOMIC_H 1
typedef enum {
    memory_order_relaxed,
    memory_order_consume,
    memory_order_acquire,
    memory_order_release,
    memory_order_acq_rel,
    memory_order_seq_cst
} memory_order;
typedef _Atomic _Bool atomic_bool;
typedef _Atomic char atomic_char;
typedef _Atomic signed char atomic_schar, atomic_int_least8_t, atomic_int_fast8_t;
typedef _Atomic unsigned char atomic_uchar, atomic_uint_least8_t, atomic_uint_fast8_t;
typedef _Atomic short atomic_short, atomic_int_least16_t;
typedef _Atomic unsigned short atomic_ushort, atomic_char16_t, atomic_uint_least16_t;
typedef _Atomic int atomic_int, atomic_wchar_t, atomic_int_least32_t;
typedef _Atomic unsigned atomic_uint, atomic_char32_t, atomic_uint_least32_t;
typedef _Atomic long atomic_long, atomic_int_least64_t, atomic_int_fast16_t, atomic_int_fast32_t,
    atomic_int_fast64_t, atomic_intptr_t, atomic_ptrdiff_t, atomic_intmax_t;
typedef _Atomic unsigned long atomic_ulong, atomic_uint_least64_t, atomic_uint_fast16_t, atomic_uint_fast32_t,
    atomic_uint_fast64_t, atomic_uintptr_t, atomic_size_t, atomic_uintmax_t;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned long long atomic_ullong;
typedef struct {
    _Bool __set;
} atomic_flag;

#define ATOMIC_BOOL_LOCK_FREE 2
#define ATOMIC_CHAR_LOCK_FREE 2
#define ATOMIC_CHAR16_T_LOCK_FREE 2
#define ATOMIC_CHAR32_T_LOCK_FREE 2
#define ATOMIC_WCHAR_T_LOCK_FREE 2
#define ATOMIC_SHORT_LOCK_FREE 2
#define ATOMIC_INT_LOCK_FREE 2
#define ATOMIC_LONG_LOCK_FREE 2
#define ATOMIC_LLONG_LOCK_FREE 2
#define ATOMIC_POINTER_LOCK_FREE 2
#define ATOMIC_FLAG_INIT {0}
#define ATOMIC_VAR_INIT(value) (value)

#define kill_dependency(value) (value)
#define atomic_init(p, value) __atomic_store_n(p, value, memory_order_relaxed)
#define atomic_is_lock_free(p) __atomic_always_lock_free(sizeof *(p), 0)

#define atomic_load_explicit(p, order) __atomic_load_n(p, order)
#define atomic_store_explicit(p, value, order) __atomic_store_n(p, value, order)
#define atomic_exchange_explicit(p, value, order) __atomic_exchange_n(p, value, order)
#define atomic_compare_exchange_strong_explicit(p, old, value, success, failure) \
    __atomic_compare_exchange_n(p, old, value, 0, success, failure)
#define atomic_compare_exchange_weak_explicit(p, old, value, success, failure) \
    __atomic_compare_exchange_n(p, old, value, 1, success, failure)
#define atomic_fetch_add_explicit(p, value, order) __atomic_fetch_add(p, value, order)
#define atomic_fetch_sub_explicit(p, value, order) __atomic_fetch_sub(p, value, order)
#define atomic_fetch_or_explicit(p, value, order) __atomic_fetch_or(p, value, order)
#define atomic_fetch_xor_explicit(p, value, order) __atomic_fetch_xor(p, value, order)
#define atomic_fetch_and_explicit(p, value, order) __atomic_fetch_and(p, value, order)

#define atomic_load(p) atomic_load_explicit(p, memory_order_seq_cst)
#define atomic_store(p, value) atomic_store_explicit(p, value, memory_order_seq_cst)
#define atomic_exchange(p, value) atomic_exchange_explicit(p, value, memory_order_seq_cst)
#define atomic_compare_exchange_strong(p, old, value) \
    atomic_compare_exchange_strong_explicit(p, old, value, memory_order_seq_cst, memory_order_seq_cst)
#define atomic_compare_exchange_weak(p, old, value) \
    atomic_compare_exchange_weak_explicit(p, old, value, memory_order_seq_cst, memory_order_seq_cst)
#define atomic_fetch_add(p, value) atomic_fetch_add_explicit(p, value, memory_order_seq_cst)
#define atomic_fetch_sub(p, value) atomic_fetch_sub_explicit(p, value, memory_order_seq_cst)
#define atomic_fetch_or(p, value) atomic_fetch_or_explicit(p, value, memory_order_seq_cst)
#define atomic_fetch_xor(p, value) atomic_fetch_xor_explicit(p, value, memory_order_seq_cst)
#define atomic_fetch_and(p, value) atomic_fetch_and_explicit(p, value, memory_order_seq_cst)

static __inline__ void atomic_thread_fence(memory_order __order) { __atomic_thread_fence(__order); }
static __inline__ void atomic_signal_fence(memory_order __order) { __atomic_signal_fence(__order); }
static __inline__ _Bool atomic_flag_test_and_set_explicit(volatile atomic_flag *__flag, memory_order __order) {
    return __atomic_test_and_set(&__flag->__set, __order);
}
static __inline__ void atomic_flag_clear_explicit(volatile atomic_flag *__flag, memory_order __order) {
    __atomic_clear(&__flag->__set, __order);
}
static __inline__ _Bool atomic_flag_test_and_set(volatile atomic_flag *__flag) {
    return __atomic_test_and_set(&__flag->__set, memory_order_seq_cst);
}
static __inline__ void atomic_flag_clear(volatile atomic_flag *__flag) {
    __atomic_clear(&__flag->__set, memory_order_seq_cst);
}
#endif
