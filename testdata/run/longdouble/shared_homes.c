// Values of type long double take turns in the frame, but never while both are needed.
#include <complex.h>
#include <setjmp.h>
#include <stdio.h>

static volatile int three = 3;
__attribute__((noinline)) static long double twice(long double x) { return 2 * x; }
__attribute__((noinline)) static long double complex swap(long double complex z) { return CMPLXL(cimagl(z), creall(z)); }

// The last use of kept comes ahead of the short-lived values, but the loop leads back to it.
static long double round_a_loop(int n) {
    long double kept = twice(three), sum = 0;
    for (int i = 0; i < n; i++) {
        sum += kept;
        if (i % three) sum += twice(twice(i) + twice(1)) - twice(i);
    }
    return sum;
}

static long double carried(int n) {
    long double a = 1, b = 2;
    do {
        long double c = twice(a), d = twice(b), e = twice(c + d);
        a = b + (int)(e - d) % 7, b = (int)c % 5;
    } while (--n);
    return a * 100 + b;
}

static long double pairs(void) {
    long double before = twice(three);
    long double complex z = swap(CMPLXL(before, twice(5))), w = swap(z + twice(1));
    return before + creall(z) * 10 + cimagl(z) * 100 + creall(w) * 1000 + cimagl(w) * 10000;
}

static jmp_buf again;
static volatile long double total;
static long double across_setjmp(void) {
    long double kept = twice(three);
    int jumped = setjmp(again);
    total += kept;
    total += twice(twice(10) + twice(20));
    if (!jumped) longjmp(again, 1);
    return total;
}

int main(void) { printf("%.0Lf %.0Lf %.0Lf %.0Lf\n", round_a_loop(1000), carried(1000), pairs(), across_setjmp()); }
