// Decimal and hexadecimal constants round correctly, down to the subnormals.
#include <float.h>
#include <stdio.h>

static const double doubles[] = {1.,
                                 .5,
                                 1e0,
                                 0x1p-1074,
                                 0x.8p1,
                                 0xA.Bp-2,
                                 4.9406564584124654e-324,
                                 2.2250738585072011e-308,
                                 1.7976931348623157e308,
                                 9007199254740993.0,
                                 9007199254740993.0000001,
                                 1e23,
                                 09.5,
                                 DBL_EPSILON};
static const float floats[] = {0.1f,   16777217.f,      1.00000005960464477540f,
                               1e-45f, 0x1.fffffep127f, FLT_MIN};

int main(void) {
    for (int i = 0; i < 14; i++)
        printf("%a\n", doubles[i]);
    for (int i = 0; i < 6; i++)
        printf("%a\n", floats[i]);
    printf("%zu %zu %zu\n", sizeof 1.f, sizeof 1., sizeof 1.L);
    return 0;
}
