// glibc's headers define bsearch inline for an optimising compiler, so that the comparison is inlined too.
// quick: 1000
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h> // only the system has it, so minijit uses glibc

enum { N = 1000 };

static int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

int main(int argc, char **argv) {
    static int table[N];
    int searches = argc > 1 ? atoi(argv[1]) : 25000000;
    long sum = 0;
    for (int i = 0; i < N; i++)
        table[i] = 3 * i;
    for (int i = 0; i < searches; i++) {
        int key = i % (3 * N), *found = bsearch(&key, table, N, sizeof key, compare);
        sum += found ? found - table : -1;
    }
    printf("%ld\n", sum);
    return 0;
}
