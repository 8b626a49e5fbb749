// The integer promotions and usual arithmetic conversions decide types and values.
#include <stdio.h>

#define TYPE(e)                       \
    _Generic(e,                       \
        int: "int",                   \
        unsigned: "unsigned",         \
        long: "long",                 \
        unsigned long: "ulong",       \
        long long: "llong",           \
        unsigned long long: "ullong", \
        default: "narrow")
#define SHOW(e) printf("%s: %s %lld\n", #e, TYPE(e), (long long)(e))
volatile unsigned char byte = 200;
volatile unsigned short half = 65535;
volatile unsigned word = 1;
volatile int minus = -2;

int main(void) {
    for (int i = 0; i < 2; i++, byte += 100) {
        SHOW(byte);
        SHOW(+byte);
        SHOW(~byte);
        SHOW(-half);
        SHOW(byte + byte);
        SHOW(half + 1);
        SHOW(word + minus);
        SHOW(word + (long)minus);
        SHOW(1ul * minus + 1ll);
        SHOW(i ? word : minus);
        SHOW(i ? byte : half);
        SHOW(-word);
        SHOW(byte << 1ull);
        SHOW(!1L);
    }
    return 0;
}
