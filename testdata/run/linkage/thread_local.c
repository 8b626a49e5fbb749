// Thread-local objects have initial values and stable addresses.
#include <stdio.h>

_Thread_local int counter = 10;

static __thread struct {
    char tag;
    double values[2];
} state = {'s', {1.5}};

static int *slot(void) {
    static _Thread_local int value;
    return &value;
}

int main(void) {
    int *p = &counter;
    for (int i = 0; i < 4; i++) {
        *p += i;
        *slot() += counter;
        state.values[i & 1] += counter;
    }
    printf("%d %d %c %g %g\n", counter, *slot(), state.tag, state.values[0], state.values[1]);
    return 0;
}
