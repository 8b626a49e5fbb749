// Arithmetic in #if uses the widest types, and skipped groups are not parsed.
#include <stdio.h>

#define LEVEL 3
#define AT_LEAST(n) (LEVEL >= (n))

int main(void) {
#if -1 > 0u && 0x7fffffff + 1 > 0 && (1 << 40) / 1024 == 1073741824
    puts("wide arithmetic");
#endif
#if unknown || defined unknown || !defined(LEVEL)
    puts("first branch");
#elif AT_LEAST(4)
    puts("second branch");
#elif AT_LEAST(3) && (1 || 1 / 0) && 'A' == 65 && (0 ? 1u : -1) > 0
    puts("third branch");
#elif 1 / 0
#else
#error not reached
#endif
#if 0
#nonsense @
#if also (nested
#else
    puts("nested else");
#endif
#endif
#undef LEVEL
#ifndef LEVEL
    puts("undefined again");
#endif
#
    return 0;
}
