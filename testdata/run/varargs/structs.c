// Structures of each class are fetched with va_arg until the registers run out.
#include <stdarg.h>
#include <stdio.h>

typedef struct {
    long a;
    double b;
} Mixed;

typedef struct {
    float x, y, z;
} Floats;

typedef struct {
    int a, b, c;
} Ints;

typedef struct {
    char text[20];
} Large;

static void show(int n, ...) {
    va_list ap;
    va_start(ap, n);
    while (n--) {
        Mixed m = va_arg(ap, Mixed);
        Floats f = va_arg(ap, Floats);
        Ints i = va_arg(ap, Ints);
        Large l = va_arg(ap, Large);
        printf("%ld %g | %g %g %g | %d %d %d | %s\n", m.a, m.b, f.x, f.y, f.z, i.a, i.b, i.c,
               l.text);
    }
    printf("%g\n", va_arg(ap, double));
    va_end(ap);
}

#define GROUP(k)                                                                    \
    (Mixed){k, k + 0.5}, (Floats){k, 2 * k, 3 * k}, (Ints){-k, k, k * k}, (Large) { \
        "group " #k                                                                 \
    }

int main(void) {
    show(1, GROUP(1), 0.25);
    show(4, GROUP(2), GROUP(3), GROUP(4), GROUP(5), 0.75);
    return 0;
}
