// Allocated memory takes the type of each store, so the last store in a loop must stay the last.
#include <stdio.h>
#include <stdlib.h>

__attribute__((noinline)) static void flag_then_fill(int *flag, float *cells, long count) {
    for (long i = 0; i < count; i++) {
        *flag = 7;
        cells[count - 1 - i] = 2.5f;
    }
}

__attribute__((noinline)) static void alternate(int *whole, float *real, int rounds, int stop) {
    for (int i = 0; i < rounds; i++) {
        *whole = i;
        *real = 0.5f;
        if (i == stop)
            break;
        *whole = -i;
    }
}

int main(void) {
    volatile int count = 100;
    void *memory = malloc(count * sizeof(float));
    flag_then_fill(memory, memory, count);
    printf("%g\n", *(float *)memory);
    alternate(memory, memory, count, count / 2);
    printf("%g\n", *(float *)memory);
    alternate(memory, memory, count, count);
    printf("%d\n", *(int *)memory);
    return 0;
}
