// Compound assignment computes in the common type, then narrows to the target.
#include <stdint.h>
#include <stdio.h>

static volatile int operands[] = {3, -7, 200};
#define RUN(T)                              \
    for (int i = 0; i < 3; i++) {           \
        T x = (T)117;                       \
        int k = operands[i];                \
        printf("%s", #T);                   \
        printf(" %ld", (long)(x += k));     \
        printf(" %ld", (long)(x *= k));     \
        printf(" %ld", (long)(x /= -3));    \
        printf(" %ld", (long)(x -= k));     \
        printf(" %ld", (long)(x >>= 1));    \
        printf(" %ld", (long)(x ^= k));     \
        printf(" %ld", (long)(x %= 1000u)); \
        printf(" %ld", (long)(x |= k));     \
        printf(" %ld", (long)(x &= 0xf));   \
        printf(" %ld", (long)(x <<= 2));    \
        printf(" %ld\n", (long)(x *= 1.5)); \
    }

int main(void) {
    RUN(int8_t);
    RUN(uint8_t);
    RUN(int16_t);
    RUN(uint16_t);
    RUN(int);
    RUN(unsigned);
    RUN(long);
    RUN(uint64_t);
    return 0;
}
