// $ prog 4< /dev/null; cat file
#include "common.h"

int main(void) {
    for (int i = 0; i < 5; i++)
        SHOW(open("/dev/null", O_RDONLY));
    SHOW(fcntl(1, F_DUPFD, 30));
    SHOW(fcntl(1, F_DUPFD, -1));
    for (int fd = 3; fd < 300; fd++)
        close(fd);
    SHOW(creat("file", 0666));
    for (int fd = 4; fd < 12; fd++)
        dup2(3, fd);
    usleep(30000);
    SHOW(system("echo seven >&7"));
    SHOW(close(0));
    SHOW(read(0, &(char){0}, 1));
    SHOW(dup(1));
    SHOW(write(0, "through 0\n", 10));
}
