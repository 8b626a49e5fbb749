// Two functions that call each other write no memory, so a repeated call need be made only once.
// quick: 100
#include <stdio.h>
#include <stdlib.h>

static int after_odd(unsigned long n);

__attribute__((noinline)) static int steps(unsigned long n) {
    if (n == 1)
        return 0;
    return 1 + (n % 2 ? after_odd(3 * n + 1) : steps(n / 2));
}

__attribute__((noinline)) static int after_odd(unsigned long n) { return 1 + steps(n / 2); }

int main(int argc, char **argv) {
    int limit = argc > 1 ? atoi(argv[1]) : 600000;
    long sum = 0, squares = 0;
    for (int n = 1; n <= limit; n++) {
        sum += steps(n);
        squares += steps(n) * steps(n);
    }
    printf("%ld %ld\n", sum, squares);
    return 0;
}
