// glibc's headers turn tolower and toupper into look-ups in a table for an optimising compiler.
// quick: 5
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h> // only the system has it, so minijit uses glibc

enum { N = 10000 };

int main(int argc, char **argv) {
    static unsigned char text[N], lower[N];
    int rounds = argc > 1 ? atoi(argv[1]) : 30000;
    long sum = 0;
    for (int i = 0; i < N; i++)
        text[i] = ' ' + i * 37 % 95;
    for (int r = 0; r < rounds; r++) {
        for (int i = 0; i < N; i++)
            lower[i] = tolower(text[i]);
        for (int i = 0; i < N; i++)
            sum += toupper(lower[i]) == text[i];
        text[r % N] = 'a' + r % 26;
    }
    printf("%ld\n", sum);
    return 0;
}
