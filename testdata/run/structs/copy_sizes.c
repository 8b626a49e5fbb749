// Assignment and zeroing of structures of many sizes leave their neighbours alone.
#include <stdio.h>

#define COPY(n)                                      \
    do {                                             \
        struct {                                     \
            unsigned char bytes[n];                  \
        } items[4], zero = {0};                      \
        unsigned char *raw = (unsigned char *)items; \
        unsigned digest = 0;                         \
        for (int i = 0; i < 4 * n; i++)              \
            raw[i] = i * 7 + 1;                      \
        items[one] = items[3];                       \
        items[one + 1] = zero;                       \
        items[0] = items[one - 1];                   \
        for (int i = 0; i < 4 * n; i++)              \
            digest = digest * 33 + raw[i];           \
        printf("%d: %x\n", n, digest);               \
    } while (0)

int main(void) {
    volatile int one = 1;
    COPY(1);
    COPY(2);
    COPY(3);
    COPY(5);
    COPY(7);
    COPY(8);
    COPY(9);
    COPY(15);
    COPY(16);
    COPY(17);
    COPY(31);
    COPY(33);
    COPY(63);
    COPY(65);
    COPY(129);
    COPY(257);
    COPY(4099);
    return 0;
}
