// $ ulimit -c 0; for how in default exit ignore catch; do (ulimit -f 1; prog $how 2>&1 > out; echo status $?) 2> /dev/null | grep -v limit; done
#include "common.h"

int main(int argc, char **argv) {
    static char block[4000];
    if (strcmp(argv[1], "exit") == 0)
        return printf("%1000d", 1) < 0;
    if (strcmp(argv[1], "default") != 0)
        signal(SIGXFSZ, strcmp(argv[1], "ignore") == 0 ? SIG_IGN : announce);
    SHOW(write(1, block, sizeof block));
    SHOW(write(1, block, sizeof block));
}
