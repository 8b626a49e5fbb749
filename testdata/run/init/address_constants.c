// Static initialisers hold addresses with offsets, of themselves and of later objects.
#include <stdio.h>

struct ring {
    struct ring *next;
    int values[3];
};
extern struct ring second;
struct ring first = {&second, {1, 2, 3}}, second = {&first, {4, 5, 6}};
int grid[2][3] = {{7, 8, 9}, {10, 11, 12}};
static int *pointers[] = {&first.values[2],   second.values + 1, *(grid + 1),
                          &grid[1][2] - 1,    1 ? grid[0] : 0,   (int *)((char *)grid + 8),
                          (int[]){13, 14} + 1};
static const char *suffix = &"prefix"[3];
static long as_integer = (long)&grid[1];
static void *self = &self;

int main(void) {
    static int local = 15, *to_local = &local;
    for (int i = 0; i < 7; i++)
        printf("%d ", *pointers[i]);
    printf("%s %ld %d %d %d\n", suffix, as_integer - (long)grid, self == &self, *to_local,
           first.next->next->values[0]);
    return 0;
}
