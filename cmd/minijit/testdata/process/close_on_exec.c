// $ prog 9> /dev/null
#include "common.h"

static void report(const char *name, int fd) {
    char command[100];
    sprintf(command, "test -e /dev/fd/%d", fd);
    printf("%s: flag %d, child has it %d\n", name, fcntl(fd, F_GETFD), system(command) == 0);
}

int main(void) {
    int ends[2], closing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    pipe(ends);
    report("O_CLOEXEC", closing);
    report("dup", dup(closing));
    report("dup2", dup2(closing, 20));
    report("F_DUPFD_CLOEXEC", fcntl(1, F_DUPFD_CLOEXEC, 21));
    report("pipe", ends[1]);
    report("fopen", fileno(fopen("/dev/null", "r")));
    report("fopen with e", fileno(fopen("/dev/null", "re")));
    fcntl(closing, F_SETFD, 0);
    report("cleared", closing);
    fcntl(9, F_SETFD, FD_CLOEXEC);
    report("inherited and set", 9);
    close(0);
    printf("closed input: %d\n", system("test -e /dev/fd/0") != 0);
}
