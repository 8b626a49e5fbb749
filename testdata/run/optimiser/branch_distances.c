// Branches over bodies of growing size need both short and long encodings.
#include <stdio.h>

#define STEP x = x * 33 + source;
#define TIMES3(s) s s s
#define GUARDED(bit, body) \
    if (i & bit) {         \
        body               \
    }
static volatile unsigned source = 7;

int main(void) {
    for (int i = 0; i < 32; i++) {
        unsigned x = i;
        GUARDED(1, TIMES3(STEP STEP));
        GUARDED(2, TIMES3(TIMES3(STEP)));
        GUARDED(4, TIMES3(TIMES3(STEP)) STEP STEP);
        GUARDED(8, GUARDED(1, TIMES3(STEP)) TIMES3(STEP STEP STEP STEP));
        GUARDED(16, TIMES3(TIMES3(TIMES3(TIMES3(STEP)))));
        printf("%x\n", x);
    }
    return 0;
}
