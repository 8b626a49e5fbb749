// An addition that is moved out of its branch may overflow where the program
// never made it. Nothing may be learnt from its result there.
#include <limits.h>
#include <stdio.h>

// The test of a + 1 is made ahead of the loop, and must not show that b is positive.
__attribute__((noinline)) static long unswitched(const unsigned char *v, int n, int a, int b) {
    long sum = 0;
    if (a < 0)
        return -1;
    for (int i = 0; i < n; i++) {
        if (v[i] < 100) {
            if (a + 1 < b)
                sum ^= i;
            else
                sum += 7;
        }
        sum += v[i] / b;
    }
    return sum;
}

// The hoisted a + 1 is extended late, and must not bound the wide sum below.
__attribute__((noinline)) static long extended(const unsigned char *v, int n, int a, int *cell) {
    long sum = 0;
    int i = 0;
    do {
        if (v[i] < 100) {
            *cell = a + 1;
            sum += *cell;
        }
        sum += (long)a + 1 > INT_MAX;
    } while (++i < n);
    return sum;
}

// Both arms become a choice, and a second test of the same sum follows.
__attribute__((noinline)) static int chosen(int a, int wanted) {
    if (a < 0)
        return -1;
    int next = wanted ? a + 2 : 0;
    return next + ((int)((unsigned)a + 2) < 0);
}

static unsigned char small[100], large[100];

int main(void) {
    int cell;
    long warm = 0;
    for (int i = 0; i < 100; i++)
        large[i] = 200;
    for (int r = 0; r < 2000; r++)
        warm += unswitched(small, 100, r & 7, 5) + extended(small, 100, r & 7, &cell) + chosen(r, r & 1);
    printf("%ld\n", warm);
    printf("%ld\n", unswitched(large, 100, INT_MAX, -8));
    printf("%ld\n", extended(large, 100, INT_MAX, &cell));
    printf("%d\n", chosen(INT_MAX, 0));
}
