// Case ranges, small and huge, and range designators.
#include <limits.h>
#include <stdio.h>

static const char classes[128] = {
    [0 ... 127] = '.', ['0' ... '9'] = 'd', ['a' ... 'z'] = 'l', ['x'] = 'X'};

static int band(long n) {
    switch (n) {
    case LONG_MIN ... - 11:
        return 1;
    case -10 ... - 1:
        return 2;
    case 0:
        return 3;
    case '0' ... '9':
        return 4;
    case 100 ... 5000000000:
        return 5;
    }
    return 0;
}

static volatile long inputs[] = {LONG_MIN, -11, -10, -1,  0,   1,          47,        48,
                                 57,       58,  99,  100, 120, 5000000000, 5000000001};

int main(void) {
    int calls = 0;
    int filled[5] = {[1 ... 3] = ++calls};
    for (int i = 0; i < 15; i++)
        printf("%ld %d %c %d\n", inputs[i], band(inputs[i]), classes[inputs[i] & 127],
               filled[i % 5]);
    return 0;
}
