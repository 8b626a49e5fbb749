// Integers round once, to nearest even, on the way to float and double.
#include <limits.h>
#include <stdint.h>
#include <stdio.h>

static volatile unsigned long inputs[] = {0,
                                          1,
                                          0x80,
                                          0x8000,
                                          0x1000001,
                                          0x1000003,
                                          0x80000000,
                                          0xffffffff,
                                          0x20000000000001,
                                          0x4000004000000001,
                                          0x8000000000000400,
                                          0x8000000000000401,
                                          0x8000008000000001,
                                          ULONG_MAX};
#define FROM(T) printf(" %.0f/%.0f", (float)(T)x, (double)(T)x)

int main(void) {
    for (int i = 0; i < 14; i++) {
        unsigned long x = inputs[i];
        FROM(_Bool);
        FROM(int8_t);
        FROM(uint8_t);
        FROM(short);
        FROM(uint16_t);
        FROM(int);
        FROM(unsigned);
        FROM(long);
        FROM(uint64_t);
        putchar('\n');
    }
    printf("%.0f %.0f %.0f\n", (float)0x4000004000000001, (float)0x8000008000000001,
           (double)0x8000000000000401);
    return 0;
}
