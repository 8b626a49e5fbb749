// Byte-array structures of awkward sizes pass and return without overrunning.
#include <stdio.h>
#include <string.h>

#define DEFINE(n)                                              \
    typedef struct {                                           \
        char text[n];                                          \
    } Text##n;                                                 \
    __attribute__((noinline)) Text##n reverse##n(Text##n in) { \
        Text##n out;                                           \
        for (int i = 0; i < n; i++)                            \
            out.text[i] = in.text[n - 1 - i];                  \
        return out;                                            \
    }
#define RUN(n)                                 \
    do {                                       \
        Text##n pair[2];                       \
        memcpy(pair, letters, sizeof pair);    \
        pair[0] = reverse##n(pair[0]);         \
        printf("%.*s\n", 2 * n, (char *)pair); \
    } while (0)

DEFINE(1)
DEFINE(3)
DEFINE(5)
DEFINE(7)
DEFINE(9)
DEFINE(11)
DEFINE(15)
DEFINE(17)

int main(void) {
    const char *letters = "abcdefghijklmnopqrstuvwxyz0123456789";
    RUN(1);
    RUN(3);
    RUN(5);
    RUN(7);
    RUN(9);
    RUN(11);
    RUN(15);
    RUN(17);
    return 0;
}
