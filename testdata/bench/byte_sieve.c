// Sieve of Eratosthenes with one byte per number, in a global array.
// quick: 2
#include <stdio.h>
#include <stdlib.h>

#define LIMIT 500000
char composite[LIMIT + 1];

int sieve(int limit) {
    int count = 0;
    for (int i = 0; i <= limit; i++)
        composite[i] = 0;
    for (int i = 2; i <= limit; i++) {
        if (composite[i])
            continue;
        count++;
        for (int j = 2 * i; j <= limit; j += i)
            composite[j] = 1;
    }
    return count;
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 210;
    long total = 0;
    for (int r = 0; r < rounds; r++)
        total += sieve(LIMIT - r * 37);
    printf("%ld primes in %d rounds\n", total, rounds);
    return 0;
}
