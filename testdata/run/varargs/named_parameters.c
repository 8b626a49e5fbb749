// va_start skips named parameters in registers, on the stack and the hidden result pointer.
#include <stdarg.h>
#include <stdio.h>

typedef struct {
    double sum;
    long count, last;
} Result;

static Result after_many(int a, int b, int c, int d, int e, int f, double x, Result r, char g,
                         int n, ...) {
    va_list ap;
    va_start(ap, n);
    for (r.sum += a + b + c + d + e + f + x + g; n > 0; n--, r.count++) {
        r.last = va_arg(ap, long);
        r.sum += va_arg(ap, double);
    }
    va_end(ap);
    return r;
}

static Result after_few(float x, int n, ...) {
    va_list ap;
    va_start(ap, n);
    Result r = {x, n, va_arg(ap, long)};
    r.sum += va_arg(ap, double);
    va_end(ap);
    return r;
}

int main(void) {
    for (int i = 0; i < 3; i++) {
        Result r = after_many(1, 2, 3, 4, 5, 6, 0.5, after_few(0.25f, 10, 77L, 1000.0), 7, i, 11L,
                              100.0, 22L, 200.0);
        printf("%g %ld %ld\n", r.sum, r.count, r.last);
    }
    return 0;
}
