// $ ulimit -S -n 40; prog; ulimit -S -n 1500; prog
#include "common.h"

int main(void) {
    struct rlimit limit;
    getrlimit(RLIMIT_NOFILE, &limit);
    SHOW(limit.rlim_cur);
    SHOW(system("ulimit -n"));
    SHOW(dup2(1, limit.rlim_cur));
    int last = 0;
    for (int fd; (fd = open("/dev/null", O_RDONLY)) >= 0;)
        last = fd;
    SHOW(last);
    SHOW(creat("file", 0666));
    SHOW(access("file", F_OK));
}
