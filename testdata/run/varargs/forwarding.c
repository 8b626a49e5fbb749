// va_list is copied, restarted, passed by address and handed to the library.
#include <stdarg.h>
#include <stdio.h>

static int take(va_list *ap) {
    return va_arg(*ap, int);
}

static void report(const char *format, ...) {
    va_list ap, copy;
    char text[80];
    va_start(ap, format);
    int first = take(&ap);
    va_copy(copy, ap);
    for (int i = 0; i < 6; i++)
        first += take(&ap);
    printf("%d %d ", first, take(&copy));
    va_end(copy);
    va_end(ap);
    va_start(ap, format);
    vsnprintf(text, sizeof text, format, ap);
    va_end(ap);
    puts(text);
}

int main(void) {
    for (int i = 0; i < 3; i++)
        report("%d %d %d %d %d %d %d %.1f %s", i, 2 * i, 3, 4, 5, 6, 7, i / 2.0, "tail");
    return 0;
}
