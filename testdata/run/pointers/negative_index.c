// Indices of each integer type extend by their own signedness.
#include <stdio.h>

int main(void) {
    long storage[600];
    for (int i = 0; i < 600; i++)
        storage[i] = i - 300;
    long *middle = storage + 300;
    for (volatile int n = -130; n < 140; n += 65) {
        signed char c = n;
        unsigned char u = n;
        short s = n;
        unsigned w = n;
        printf("%ld %ld %ld %ld %ld %ld %ld\n", middle[c], middle[u], s[middle], *(middle - n),
               middle[w + 150], middle[(int)w], *(middle - (w + 131)));
    }
    return 0;
}
