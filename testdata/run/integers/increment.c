// Increment and decrement wrap narrow types and saturate _Bool.
#include <stdio.h>

int main(void) {
    signed char c = 126;
    unsigned char u = 1;
    short s = -32767;
    unsigned w = 1;
    _Bool up = 0, down = 0;
    double d = 0.5;
    for (int i = 0; i < 4; i++) {
        printf("%d %d %d %u %d %d %g | ", c++, u--, --s, --w, up++, down--, d++);
        printf("%d %d %d %u %d %d %g\n", c, u, s, w, up, down, d);
    }
    return 0;
}
