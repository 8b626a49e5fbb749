// Stores through character pointers change objects of any type.
#include <stdio.h>

__attribute__((noinline)) static unsigned poke(unsigned *word, unsigned char *byte) {
    *word = 0x11223344;
    *byte = 0xff;
    return *word;
}

int main(void) {
    unsigned word;
    double real = 1;
    for (int i = 0; i < 4; i++) {
        printf("%x ", poke(&word, (unsigned char *)&word + i));
        ((unsigned char *)&real)[6] += 1;
        long local = -1;
        ((char *)&local)[2 * i] = 0;
        printf("%g %lx\n", real, local);
    }
    return 0;
}
