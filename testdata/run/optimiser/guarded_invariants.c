// Invariant loads and divisions that could trap stay behind their guards.
#include <limits.h>
#include <stdio.h>

__attribute__((noinline)) static int run(int n, const int *p, int dividend, int divisor) {
    int sum = 0;
    for (int i = 0; i < n; i++) {
        if (p)
            sum += *p;
        if (divisor > 0)
            sum += dividend / divisor;
        sum += divisor == 0 || divisor == -1 ? i : dividend % divisor;
    }
    return sum;
}

__attribute__((noinline)) static int never(int n, int *p, int divisor) {
    int sum = 1;
    for (int i = 0; i < n; i++) {
        sum += *p + 100 / divisor;
        *p = sum;
    }
    return sum;
}

__attribute__((noinline)) static void store_if(int n, char *p, int write) {
    for (int i = 0; i < n; i++)
        if (write)
            *p += 1;
}

int main(void) {
    volatile int zero = 0;
    int seven = 7;
    char *text = "read only";
    store_if(5, text, zero);
    printf("%d %d %d %s\n", run(5, NULL, 9, zero), run(5, &seven, INT_MIN, zero - 1),
           run(5, &seven, 9, zero + 2), text);
    printf("%d %d\n", never(zero, NULL, zero), never(3, &seven, zero + 9));
    return 0;
}
