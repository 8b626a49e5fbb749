// Bit-fields in unions, beside plain members, of enum type and passed by value.
#include <stdio.h>

enum mode { OFF, SLOW, FAST, TURBO };

union binary32 {
    float value;

    struct {
        unsigned fraction : 23, exponent : 8, sign : 1;
    };
};

struct mixed {
    char before;
    int bits : 12;
    enum mode mode : 2;
    char after;
};

static struct mixed bump(struct mixed m) {
    m.after++;
    m.bits -= 1500;
    m.mode++;
    m.before++;
    return m;
}

int main(void) {
    union binary32 u = {1.25f};
    struct mixed m = {.after = 'a', .mode = SLOW, .before = 'A'};
    for (int i = 0; i < 4; i++) {
        u.exponent += 2;
        u.sign ^= 1;
        u.fraction >>= 1;
        m = bump(m);
        printf("%g %c %d %d %c\n", u.value, m.before, m.bits, m.mode, m.after);
    }
    return 0;
}
