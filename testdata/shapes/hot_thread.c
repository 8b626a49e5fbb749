// All the work is done on a second thread, in one long call.
// quick: 1000
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "parts/machine.h"

static void *work(void *rounds) {
    printf("%u\n", run_machine(*(int *)rounds));
    return NULL;
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 20000000;
    pthread_t thread;
    return pthread_create(&thread, NULL, work, &rounds) || pthread_join(thread, NULL);
}
