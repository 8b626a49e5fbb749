// A switch that jumps into the middle of an unrolled loop.
#include <stdio.h>

static void copy(char *to, const char *from, int count) {
    int rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0:
        do {
            *to++ = *from++;
        case 3:
            *to++ = *from++;
        case 2:
            *to++ = *from++;
        case 1:
            *to++ = *from++;
        } while (--rounds > 0);
    }
}

int main(void) {
    for (int n = 1; n <= 13; n++) {
        char line[] = "..............";
        copy(line, "abcdefghijklm", n);
        puts(line);
    }
    return 0;
}
