// $ seq 3 > in; echo piped | prog 8< in; echo old > out; prog x >> out; cat out
#include "common.h"

static void show_first(const char *path) {
    char line[20];
    FILE *file = fopen(path, "r");
    printf("%s: %s", path, file ? fgets(line, sizeof line, file) : "none\n");
}

int main(int argc, char **argv) {
    if (argc > 1)
        return fputs("new\n", fopen("/dev/stdout", "w")) < 0;
    struct stat status;
    SHOW(stat("/dev/fd/3", &status));
    SHOW(dup2(8, 3));
    SHOW(lseek(3, 2, SEEK_SET));
    SHOW(stat("/dev/fd/3", &status) + status.st_size);
    SHOW(dup2(open(".", O_RDONLY), 20));
    show_first("/dev/fd/3");
    show_first("/proc/self/fd/8");
    show_first("/dev/fd/20/in");
    show_first("/dev/fd/21");
    show_first("/dev/stdin");
}
