// Unsigned and narrow induction variables wrap around.
#include <limits.h>
#include <stdio.h>

int main(void) {
    static int table[256];
    volatile unsigned start = UINT_MAX - 3;
    long sum = 0;
    for (int i = 0; i < 256; i++)
        table[i] = i * i;
    for (unsigned i = start; i != 4; i++)
        sum += i;
    printf("%ld\n", sum);
    for (unsigned char c = start; c != 6; c += 2)
        sum += table[c];
    printf("%ld\n", sum);
    for (unsigned i = 0; i < 8; i++)
        sum += table[(start + i) % 256] + (unsigned long)(start + i);
    printf("%ld\n", sum);
    for (size_t i = 5; i < 6; i--)
        sum = sum * 2 + table[i];
    printf("%ld\n", sum);
    for (signed char c = 120; c > 0; c += 3)
        sum += c;
    for (int i = INT_MAX - 3; i < INT_MAX; i++)
        sum += i;
    for (unsigned i = start / 2; i < start / 2 + 5; i++)
        sum += (int)i;
    for (unsigned i = 1; i < 5; i++)
        sum += table[i + UINT_MAX];
    printf("%ld\n", sum);
    return 0;
}
