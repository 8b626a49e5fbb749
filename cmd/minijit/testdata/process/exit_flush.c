// Streams are flushed from the newest to the oldest, and a failure leaves the status alone.
// $ prog | cat; prog > /dev/full; echo status $?
#include "common.h"

int main(void) {
    FILE *gone = fdopen(dup(1), "w"), *second = fdopen(dup(1), "w");
    fclose(gone);
    FILE *third = fdopen(dup(1), "w");
    puts("first");
    fputs("second\n", second);
    fputs("third\n", third);
    return 3;
}
