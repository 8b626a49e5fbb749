// $ prog
#include "common.h"

static void clobber(int number) {
    printf("handler of %d\n", number);
    errno = 0;
}

int main(void) {
    int ends[2];
    pipe(ends);
    close(ends[0]);
    signal(SIGPIPE, clobber);
    SHOW(write(ends[1], "x", 1));
    SHOW(dprintf(ends[1], "%d", 1));
    signal(SIGPIPE, SIG_IGN);
    SHOW(write(ends[1], "x", 1));
    signal(SIGPIPE, announce);
    fflush(stdout);
    fputs("left for exit", fdopen(ends[1], "w"));
}
