// Constant expressions in static initialisers, array sizes and assertions.
#include <limits.h>
#include <stdio.h>

static const long integers[] = {-7 / 2,
                                -7 % 2,
                                -1u / 2,
                                -1 >> 1,
                                1L << 40,
                                (char)300,
                                (unsigned char)-1,
                                -1 < 0u,
                                -1L < 0u,
                                0 && 1 / 0,
                                1 ? 2 : 1 / 0,
                                (int)2.9,
                                !0.0,
                                0.1 + 0.2 == 0.3,
                                sizeof(int[3][2]),
                                'a' ^ ' ',
                                (long)&((struct { int a, b; } *)0)->b};
static const double reals[] = {1 / 2, 1 / 2.0, (float)0.1, -0.0, ULONG_MAX, 1e308 * 10, 3 > 2};
_Static_assert(sizeof(char[(3 > 2) + (int)4.5]) == 5, "array size");

int main(void) {
    for (size_t i = 0; i < sizeof integers / sizeof *integers; i++)
        printf("%ld\n", integers[i]);
    for (int i = 0; i < 7; i++)
        printf("%.17g\n", reals[i]);
    return 0;
}
