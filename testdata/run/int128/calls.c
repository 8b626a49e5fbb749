// __int128 in register pairs, on the stack, in structures and through va_arg.
#include <stdarg.h>
#include <stdio.h>

struct holder {
    char tag;
    __int128 value;
};

__attribute__((noinline)) static __int128 late(int a, int b, int c, int d, int e, __int128 wide,
                                               int f, struct holder h) {
    return wide * (a + b + c + d + e) + f + h.value * h.tag;
}

static void print(__int128 n) {
    if (n > 9)
        print(n / 10);
    putchar('0' + n % 10);
}

static void print_all(int n, ...) {
    va_list ap;
    va_start(ap, n);
    while (n--) {
        print(va_arg(ap, __int128));
        putchar(n ? ' ' : '\n');
    }
    va_end(ap);
}

int main(void) {
    __int128 x = 1;
    for (int i = 0; i < 4; i++) {
        x = late(1, 2, 3, 4, i, x << 20, 6, (struct holder){3, x});
        print_all(4, x, x + 1, x * 2, x / 3);
    }
    return 0;
}
