// The attribute and the pragma optimize can make overflow wrap and any pointer alias.
#include <limits.h>
#include <stdio.h>

__attribute__((noinline, optimize(2, "-fwrapv"))) static int doublings(int n) {
    int count = 0;
    for (; n > 0; n += n)
        count++;
    return count;
}

#pragma GCC optimize("O2,no-strict-aliasing", "wrapv")

__attribute__((noinline)) static int grows(int n) { return n + 1 > n; }

__attribute__((noinline)) static int overwritten(int *whole, float *real) {
    *whole = 1;
    *real = 0;
    return *whole;
}

int main(void) {
    volatile int one = 1, most = INT_MAX;
    int cell;
    void *volatile address = &cell;
    printf("%d %d %d\n", doublings(one), grows(most), overwritten(address, address));
    return 0;
}
