// A handler starts in the default floating-point environment, and its changes end with it.
#include <fenv.h>
#include <signal.h>
#include <stdio.h>

static volatile double zero = 0, one = 1, sink;
static volatile long double long_one = 1, long_sink;

static void show(const char *where) {
    int flags = fetestexcept(FE_ALL_EXCEPT);
    printf("%s: rounding %#x, flags %#x, %a %La\n", where, fegetround(), flags, one / 3, long_one / 3);
}

static void handler(int number) {
    show("handler");
    fesetround(FE_TOWARDZERO);
    sink = zero / zero;
}

int main(void) {
    signal(SIGUSR1, handler);
    fesetround(FE_UPWARD);
    sink = one / zero;
    long_sink = long_one / 3;
    raise(SIGUSR1);
    show("after");
}
