// $ mkfifo fifo; prog
#include "common.h"

static int ends[2], calls;
static char block[1 << 20];

static void nothing(int number) {}

static void supply(int number) {
    if (++calls == 3)
        write(ends[1], "x", 1);
}

static void drain(int number) {
    static char sink[1 << 16];
    for (int n; (n = read(ends[0], sink, sizeof sink)) > 0;)
        calls += n;
    snprintf(sink, sizeof sink, "%9000d", number); /* while the program is in fprintf */
}

int main(void) {
    pipe(ends);
    handle(SIGUSR1, nothing, 0, 0);
    system("while kill -USR1 $PPID; do sleep 0.01; done > /dev/null 2>&1 &");
    SHOW(read(ends[0], block, 1));
    SHOW(open("fifo", O_RDONLY));
    SHOW(sleep(100) > 0);
    handle(SIGUSR1, supply, SA_RESTART, 0);
    SHOW(read(ends[0], block, 1));
    SHOW(usleep(100000000));

    handle(SIGUSR1, nothing, 0, 0);
    long taken = write(ends[1], block, sizeof block);
    SHOW(taken > 0 && taken < sizeof block);
    SHOW(write(ends[1], block, sizeof block));

    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    calls = -taken;
    handle(SIGUSR1, drain, SA_RESTART, 0);
    FILE *out = fdopen(ends[1], "w");
    SHOW(fprintf(out, "%300000d", 1));
    SHOW(fflush(out));
    signal(SIGUSR1, SIG_IGN);
    drain(0);
    SHOW(calls);
}
