// Strong definitions replace weak ones, and an undefined weak symbol is null.
// with: parts/strong.c
#include <stdio.h>

__attribute__((weak)) int limit = 1;
extern void optional_hook(void) __attribute__((weak));

__attribute__((weak)) const char *backend(void) {
    return "weak";
}

__attribute__((weak)) int fallback(void) {
    return 7;
}

int main(void) {
    for (int i = 0; i < 2; i++)
        printf("%s %d %d %d\n", backend(), limit + i, fallback(), optional_hook != 0);
    return 0;
}
