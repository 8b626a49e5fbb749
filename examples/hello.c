// The first program: minijit run examples/hello.c
#include <stdio.h>

int main(void) {
    puts("Hello, world!");
    return 0;
}
