// Cleanup functions run in reverse order on every way out of a scope.
#include <stdio.h>

#define SCOPED __attribute__((cleanup(release)))

static void release(int *p) {
    printf("release %d\n", *p);
    *p = -1;
}

static int work(int n) {
    SCOPED int outer = 100 + n;
    for (int i = 0; i < 3; i++) {
        SCOPED int a = 10 + i;
        if (i == 0)
            continue;
        SCOPED int b = 20 + i;
        if (n == 0)
            break;
        if (n == 1)
            goto out;
        if (n == 2)
            return b;
    }
out:
    return outer;
}

int main(void) {
    for (int n = 0; n < 4; n++)
        printf("result %d\n", work(n));
    return 0;
}
