// A program's own malloc and free are called, however briefly the block lives.
#include <stddef.h>
#include <stdio.h>

static long arena[4], allocated, freed;

__attribute__((noinline)) static void *malloc(size_t size) { allocated += size; return arena; }
__attribute__((noinline)) static void free(void *block) { freed += *(long *)block; }

int main(void) {
    for (int i = 0; i < 10000; i++) {
        long *p = malloc(sizeof *p);
        *p = i;
        free(p);
    }
    printf("%ld %ld\n", allocated, freed);
}
