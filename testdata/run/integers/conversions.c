// Conversion between every pair of integer types, at the edges of each range.
#include <limits.h>
#include <stdio.h>

static volatile long inputs[] = {0,
                                 1,
                                 -1,
                                 127,
                                 128,
                                 255,
                                 256,
                                 -129,
                                 32767,
                                 32768,
                                 65535,
                                 65536,
                                 INT_MAX,
                                 INT_MIN,
                                 UINT_MAX,
                                 0x100000000,
                                 LONG_MAX,
                                 LONG_MIN,
                                 0x123456789abcdef0};
#define PAIR(From, To)                                                                         \
    do {                                                                                       \
        unsigned long digest = 0;                                                              \
        for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {                          \
            From from = (From)inputs[i];                                                       \
            To to = from;                                                                      \
            digest = digest * 1000003 + to;                                                    \
        }                                                                                      \
        printf("%s -> %s: %lx %ld\n", #From, #To, digest, (long)(To)(From)0x89abcdef87659380); \
    } while (0)
#define FROM(T)              \
    PAIR(T, _Bool);          \
    PAIR(T, char);           \
    PAIR(T, unsigned char);  \
    PAIR(T, short);          \
    PAIR(T, unsigned short); \
    PAIR(T, int);            \
    PAIR(T, unsigned);       \
    PAIR(T, long);           \
    PAIR(T, unsigned long)

int main(void) {
    FROM(_Bool);
    FROM(signed char);
    FROM(unsigned char);
    FROM(short);
    FROM(unsigned short);
    FROM(int);
    FROM(unsigned);
    FROM(long);
    FROM(unsigned long);
    return 0;
}
