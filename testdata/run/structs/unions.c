// Reading a union member other than the one last written.
#include <stdint.h>
#include <stdio.h>

union view {
    double real;
    uint64_t bits;

    struct {
        uint32_t low, high;
    };

    float halves[2];
    int8_t bytes[8];
};

int main(void) {
    union view v = {1.5};
    for (int i = 0; i < 4; i++) {
        v.high += 0x100000;
        v.bytes[i] = -i - 1;
        union view copy = v;
        copy.halves[0] = i;
        printf("%a %lx %x %d %g %lx\n", v.real, v.bits, v.low, v.bytes[0], v.halves[1], copy.bits);
    }
    return 0;
}
