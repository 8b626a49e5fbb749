// Constructors and destructors run around main in order of priority.
#include <stdio.h>
#include <stdlib.h>

static int state = 1;

__attribute__((constructor)) static void last(void) {
    state = state * 10 + 4;
}

__attribute__((constructor(200))) static void second(void) {
    state = state * 10 + 3;
}

__attribute__((constructor(101))) static void first(void) {
    state = state * 10 + 2;
}

__attribute__((destructor)) static void finish(void) {
    printf("destructor %d\n", state);
}

static void handler(void) {
    printf("handler %d\n", state++);
}

int main(void) {
    atexit(handler);
    printf("main %d\n", state++);
    return 0;
}
