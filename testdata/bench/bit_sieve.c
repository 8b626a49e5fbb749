// Sieve of Eratosthenes over a heap-allocated bit set.
// quick: 2
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static inline bool test_bit(const uint32_t *set, size_t i) {
    return set[i / 32] >> (i % 32) & 1;
}

static inline void set_bit(uint32_t *set, size_t i) {
    set[i / 32] |= 1u << (i % 32);
}

static size_t count_primes(size_t limit, size_t *largest) {
    uint32_t *composite = calloc(limit / 32 + 1, sizeof *composite);
    size_t count = 0;
    for (size_t p = 2; p * p <= limit; p++)
        if (!test_bit(composite, p))
            for (size_t m = p * p; m <= limit; m += p)
                set_bit(composite, m);
    for (size_t n = 2; n <= limit; n++) {
        if (!test_bit(composite, n)) {
            count++;
            *largest = n;
        }
    }
    free(composite);
    return count;
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 170;
    size_t total = 0, largest = 0;
    for (int r = 0; r < rounds; r++)
        total += count_primes(500000 + 101 * r, &largest);
    printf("%zu primes, the last is %zu\n", total, largest);
    return 0;
}
