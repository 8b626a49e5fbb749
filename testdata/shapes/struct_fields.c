// A store to a field of one struct cannot change a field of another, even one of the same type.
// quick: 20
#include <stdio.h>
#include <stdlib.h>

enum { N = 1024 };

struct rates { unsigned count, gain, loss, shift; };
struct totals { unsigned gained, lost; };
struct account { unsigned balance, visits; };

__attribute__((noinline)) void settle(struct account *accounts, const struct rates *rates, struct totals *totals) {
    for (unsigned i = 0; i < rates->count; i++) {
        accounts[i].balance += rates->gain * rates->shift;
        totals->gained += accounts[i].balance;
        accounts[i].visits += rates->gain / rates->loss;
        totals->lost ^= accounts[i].visits + i;
    }
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 300000;
    struct account *accounts = calloc(N, sizeof *accounts);
    struct totals totals = {0, 0};
    for (int r = 0; r < rounds; r++)
        settle(accounts, &(struct rates){N - r % 3, r, 1 + r % 7, 3}, &totals);
    printf("%u %u\n", totals.gained, totals.lost);
    return 0;
}
