// $ seq 3 > in; for how in return exit fflush _exit other; do { prog $how 9<&0; cat; } < in; done
#include "common.h"

int main(int argc, char **argv) {
    char line[20];
    FILE *in = strcmp(argv[1], "other") == 0 ? fdopen(9, "r") : stdin;
    dprintf(1, "%s: %s", argv[1], fgets(line, sizeof line, in));
    ungetc(getc(in), in);
    if (strcmp(argv[1], "exit") == 0)
        exit(0);
    if (strcmp(argv[1], "_exit") == 0)
        _exit(0);
    if (strcmp(argv[1], "fflush") == 0) {
        fflush(in);
        system("read line; echo child: $line");
        _exit(0);
    }
}
