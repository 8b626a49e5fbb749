// Built-ins that the compiler answers itself, and branch hints.
#include <stdio.h>

int main(void) {
    volatile int zero = 0;
    int calls = 0;
    printf("%d %d\n", __builtin_constant_p(3 * 4), __builtin_constant_p(zero));
    printf("%d %d %d\n", __builtin_types_compatible_p(const int, int),
           __builtin_types_compatible_p(long, long long),
           __builtin_types_compatible_p(int[], int[3]));
    printf("%zu %s\n", sizeof __builtin_choose_expr(1, 'a', 1.0), __FUNCTION__);
    for (int i = 0; i < 3; i++) {
        if (zero)
            __builtin_unreachable();
        __builtin_prefetch(&calls);
        printf("%ld %d %d\n", __builtin_expect(calls++, 0), !!__builtin_isinf(i / (double)zero),
               !!__builtin_isnan(i / (double)zero));
    }
    return 0;
}
