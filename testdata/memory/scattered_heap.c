// One huge block that is written here and there, like a direct table of a few keys.
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    size_t count = 60000000;
    long *marks = calloc(count, sizeof *marks), sum = 0;
    unsigned key = 1;
    for (int i = 0; i < 4000; i++) {
        key = key * 1664525 + 1013904223;
        sum += marks[key % count] += i;
    }
    printf("%ld\n", sum);
}
