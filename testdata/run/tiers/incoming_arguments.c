// Stack, structure and variadic arguments are still there after a hot loop.
#include <stdarg.h>
#include <stdio.h>

typedef struct {
    long v[4];
} Large;

static double run(int n, int a, int b, int c, int d, int e, int f, Large l, ...) {
    va_list ap;
    va_start(ap, l);
    double sum = va_arg(ap, double);
    for (int i = 0; i < n; i++) {
        l.v[i & 3] += f;
        if (i % 10000 == 1)
            sum += va_arg(ap, int);
    }
    sum += va_arg(ap, double);
    va_end(ap);
    va_start(ap, l);
    sum *= va_arg(ap, double);
    va_end(ap);
    return sum + a + b + c + d + e + l.v[3];
}

int main(void) {
    Large l = {{1, 2, 3, 4}};
    for (int i = 0; i < 2; i++)
        printf("%.2f %ld\n", run(30000, 1, 2, 3, 4, 5, 6 + i, l, 0.5, 10, 200, 3000, 0.25), l.v[3]);
    return 0;
}
