// Rotate idioms, and shift pairs that only resemble them.
#include <stdint.h>
#include <stdio.h>

static volatile uint64_t pattern = 0x8123456789abcdef;

int main(void) {
    for (int n = 0; n < 64; n += 7) {
        uint64_t q = pattern + n;
        uint32_t d = q;
        uint16_t w = q;
        uint8_t b = q;
        int s = d;
        printf("%lx %x %x %x", q << n | q >> (-n & 63), d >> (n & 31) | d << (-n & 31),
               (uint16_t)(w << 5 | w >> 11), (uint8_t)(b << 3 | b >> 5));
        printf(" %x %x %x %lx\n", d << 5 | d >> 26, (unsigned)s << 8 | s >> 24,
               (d << 13) + (d >> 19), q << 8 | q >> 24);
    }
    return 0;
}
