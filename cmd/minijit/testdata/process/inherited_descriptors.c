// $ seq 3 > in; prog 3< in 4> four 6> six 9> nine; cat four six nine
#include "common.h"

int main(void) {
    char text[16];
    SHOW(read(3, text, sizeof text));
    SHOW(write(4, "four\n", 5));
    SHOW(fcntl(4, F_GETFD));
    SHOW(close(6));
    SHOW(write(6, "six\n", 4));
    SHOW(system("echo child >&4; echo nine >&9; (echo six >&6) 2> /dev/null || echo six is closed"));
    int three = dup(3);
    SHOW(dup2(4, 3));
    SHOW(dup2(three, 4));
    SHOW(lseek(4, 0, SEEK_SET));
    SHOW(system("cat <&4 >&3"));
    FILE *nine = fdopen(9, "a");
    fputs("at exit\n", nine);
    SHOW(fdopen(4, "w") == NULL && errno == EINVAL);
}
