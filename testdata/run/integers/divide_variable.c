// Division by run-time values at every width, with operands that stay live afterwards.
#include <stdint.h>
#include <stdio.h>

static volatile long dividends[] = {100, -100, -128, 0x7fffffff, -0x123456789a};
static volatile long divisors[] = {3, -7, 127, 0x100000005};
#define SHOW(T)                                           \
    do {                                                  \
        T x = a, y = b;                                   \
        printf(" %ld,%ld", (long)(x / y), (long)(x % y)); \
    } while (0)

int main(void) {
    for (int i = 0; i < 5; i++) {
        for (int j = 0; j < 4; j++) {
            long a = dividends[i], b = divisors[j];
            SHOW(int8_t);
            SHOW(uint8_t);
            SHOW(int16_t);
            SHOW(int);
            SHOW(unsigned);
            SHOW(long);
            SHOW(uint64_t);
            printf(" | %ld %ld %ld\n", a, b, a / b / b + b / a);
        }
    }
    return 0;
}
