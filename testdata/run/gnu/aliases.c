// Aliases and asm labels give one object or function several names.
#include <stdio.h>

int total = 5;
extern int also_total __attribute__((alias("total")));

int increment(int x) {
    return x + 1;
}

int successor(int) __attribute__((alias("increment")));
int renamed(int) __asm__("increment");
int say(const char *) __asm__("puts");

int main(void) {
    for (int i = 0; i < 3; i++) {
        also_total = successor(also_total) + renamed(i);
        __asm__ volatile("" ::: "memory");
        printf("%d\n", total);
    }
    say("by another name");
    return 0;
}
