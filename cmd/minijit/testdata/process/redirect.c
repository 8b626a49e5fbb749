// $ prog; echo status $?; cat file
#include "common.h"

int main(void) {
    int saved = dup(1), file = creat("file", 0666);
    dup2(file, 1);
    close(file);
    puts("to the file");
    fflush(stdout);
    system("echo from the child");
    dup2(saved, 1);
    close(saved);
    system("echo back again");
    close(0);
    SHOW(fileno(freopen("file", "r", stdin)));
    SHOW(getchar());
    close(1);
    SHOW(puts("lost") >= 0);
    SHOW(fflush(stdout));
}
