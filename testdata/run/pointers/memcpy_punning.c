// memcpy, memmove and memset of constant sizes reinterpret and overlap correctly.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    char text[] = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGH";
    for (int i = 0; i < 4; i++) {
        float f = i + 0.5f;
        uint32_t bits;
        memcpy(&bits, &f, 4);
        bits ^= 1u << 31;
        memcpy(&f, &bits, 4);
        uint64_t word = -1;
        memcpy(&word, text + i, 3);
        memset((char *)&word + 5, i, 2);
        memmove(text + 1, text, 19);
        memmove(text + 20, text + 23, 17);
        printf("%x %g %lx %s\n", bits, f, word, text);
    }
    return 0;
}
