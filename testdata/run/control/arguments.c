// main receives its arguments, and the low byte of its result is the status.
// args: alpha -b 300
// status: 44
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char *argv[]) {
    for (int i = 1; i < argc; i++) {
        argv[i][0] = toupper(argv[i][0]);
        printf("%d %s\n", i, argv[i]);
    }
    printf("%d\n", argv[argc] == NULL);
    return atoi(argv[3]);
}
