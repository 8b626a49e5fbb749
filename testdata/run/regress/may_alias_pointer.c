// may_alias on the typedef of a pointer concerns the pointer, and not only what it points to.
#include <stdio.h>

typedef int *any_pointer __attribute__((may_alias));

__attribute__((noinline)) long overwrite(long *number, any_pointer *pointer) {
    *number = 1;
    *pointer = 0;
    return *number;
}

int main(void) {
    static long cell;
    void *volatile place = &cell;
    printf("%ld\n", overwrite(place, place));
}
