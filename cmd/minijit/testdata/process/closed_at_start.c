// $ prog <&- >&-; cat file; prog <> /dev/null 1<> /dev/null
#include "common.h"

int main(void) {
    SHOW(read(0, &(char){0}, 1));
    SHOW(write(1, "x", 1));
    SHOW(system("test -e /dev/fd/0"));
    SHOW(open("/dev/null", O_RDONLY));
    SHOW(creat("file", 0666));
    puts("standard output is the file");
}
