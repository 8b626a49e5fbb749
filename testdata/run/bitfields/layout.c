// Bit-field placement: straddling, zero widths, unnamed fields and mixed types.
#include <stdio.h>

#define SHOW(...)                                      \
    do {                                               \
        static struct {                                \
            __VA_ARGS__                                \
        } s = {-1, 0, -1};                             \
        printf("%zu %zu:", sizeof s, __alignof__(s));  \
        for (size_t i = 0; i < sizeof s; i++)          \
            printf(" %02x", ((unsigned char *)&s)[i]); \
        putchar('\n');                                 \
    } while (0)

int main(void) {
    SHOW(int a : 3, b : 7, c : 5;);
    SHOW(char a : 5, b : 5, c : 5;);
    SHOW(int a : 30, b : 3, c : 30;);
    SHOW(char a; int b : 9; char c;);
    SHOW(char a : 2; int : 0; char b : 2, c : 2;);
    SHOW(char a : 1; long : 11; char b : 1, c : 1;);
    SHOW(short a : 9; long b : 50; short c : 9;);
    SHOW(long a : 33; int b : 31; char c : 1;);
    return 0;
}
