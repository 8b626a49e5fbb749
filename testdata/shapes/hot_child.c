// All the work is done in a forked child, in one long call.
// quick: 1000
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "parts/machine.h"

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 20000000, status;
    if (fork() == 0) {
        printf("%u\n", run_machine(rounds));
        return 0;
    }
    return wait(&status) < 0 || status != 0;
}
