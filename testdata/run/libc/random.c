/* The generators give glibc's sequences. */
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    printf("%d ", rand());
    printf("%ld ", random());
    printf("%a\n", drand48());
    unsigned seeds[] = {0, 1, 42, 2147483647, 2147483648, 4294967295};
    for (int i = 0; i < 6; i++) {
        unsigned seed = seeds[i];
        unsigned short state[3] = {1, 2, seed};
        srand(seed);
        srand48(seed);
        for (int skip = 0; skip < 100; skip++)
            rand();
        printf("%d %d %a ", rand(), rand_r(&seed), drand48());
        printf("%ld %a ", lrand48(), erand48(state));
        printf("%ld %ld ", mrand48(), nrand48(state));
        printf("%ld ", jrand48(state));
        printf("%d\n", seed48(state)[1]);
    }
}
