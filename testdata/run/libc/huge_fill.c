// memset of several megabytes fills exactly its range, and the block can still be enlarged.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MEGABYTE = 1 << 20 };

int main(void) {
    char *block = calloc(40, MEGABYTE);
    for (volatile size_t size = 4 * MEGABYTE - 1; size <= 4 * MEGABYTE + 1; size++) {
        char *start = block + 3 * (size % 4) * MEGABYTE + 5, *result = memset(start, 'x', size);
        printf("%d %d %zu\n", result == start, start[-1], strspn(start, "x"));
        memset(start, 0, size - 1);
        block = realloc(block, (41 + size % 4) * MEGABYTE);
        start = block + 3 * (size % 4) * MEGABYTE + 5;
        printf("%d %d\n", start[size - 2], start[size - 1]);
        start[size - 1] = 0;
    }
    free(block);
}
