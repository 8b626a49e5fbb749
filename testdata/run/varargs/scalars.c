// Promoted scalars come from both register save areas and then from the stack.
#include <stdarg.h>
#include <stdio.h>

static void show(const char *types, ...) {
    va_list ap;
    va_start(ap, types);
    for (; *types; types++) {
        switch (*types) {
        case 'i':
            printf("%d ", va_arg(ap, int));
            break;
        case 'l':
            printf("%ld ", va_arg(ap, long));
            break;
        case 'd':
            printf("%g ", va_arg(ap, double));
            break;
        case 'L':
            printf("%Lg ", va_arg(ap, long double));
            break;
        case 's':
            printf("%s ", va_arg(ap, char *));
            break;
        }
    }
    va_end(ap);
    putchar('\n');
}

int main(void) {
    for (int i = 0; i < 2; i++) {
        show("");
        show("iidi", (char)-i, (unsigned short)65535, 1.5f, (_Bool)i);
        show("dddddddddd", 1., 2., 3., 4., 5., 6., 7., 8., 9., i + 0.5);
        show("ilsiliLiLds", 1, 1L << 40, "three", 4, -5L, 6, 7.5L, i, 9.5L, 10., "end");
    }
    return 0;
}
