// The program ends only after the reader has seen the end of its output.
// $ mkfifo seen; for how in fclose dup2 freopen; do prog $how 2>&1 | { cat; echo > seen; }; done
// $ { yes; echo > seen; } 2> /dev/null | prog input
#include "common.h"

int main(int argc, char **argv) {
    puts(argv[1]);
    fflush(stdout);
    if (strcmp(argv[1], "fclose") == 0) {
        int copy = dup(1);
        fclose(stdout);
        fclose(stderr);
        write(copy, "the copy outlives them\n", 23);
        close(copy);
    } else if (strcmp(argv[1], "dup2") == 0) {
        int null = open("/dev/null", O_WRONLY);
        dup2(null, 1);
        dup2(null, 2);
    } else if (strcmp(argv[1], "freopen") == 0) {
        freopen("/dev/null", "w", stdout);
        freopen("/dev/null", "w", stderr);
    } else {
        fclose(stdin);
    }
    return fgetc(fopen("seen", "r")) != '\n';
}
