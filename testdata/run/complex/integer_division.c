// Division of complex integers truncates at the same steps as in gcc, folded or not.
#include <stdio.h>

static _Complex int folded[] = {(100 + 37i) / (7 + 3i), (100 + 37i) / (3 - 7i), (-41 + 90i) / (5 + 5i), 50 / (2 + 3i)};

int main(void) {
    for (int i = 0; i < 4; i++)
        printf("%d %d\n", __real__ folded[i], __imag__ folded[i]);
    unsigned long sum = 0;
    for (int a = -50; a <= 50; a += 9)
        for (int b = -50; b <= 50; b += 7)
            for (int c = -6; c <= 6; c++)
                for (int d = -6; d <= 6; d++) {
                    if (c == 0 && d == 0)
                        continue;
                    _Complex int q = (a + b * 1i) / (c + d * 1i);
                    _Complex long r = (long)a / (c + d * 1Li);
                    sum = sum * 31 + __real__ q * 7 + __imag__ q + __real__ r * 3 + __imag__ r * 5;
                }
    printf("%lu\n", sum);
    return 0;
}
