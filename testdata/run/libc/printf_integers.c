/* Every flag, width, precision and length of the integer, string and pointer conversions. */
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static void through_va_list(const char *format, ...) {
    va_list args;
    va_start(args, format);
    vprintf(format, args);
    va_end(args);
}

int main(void) {
    const char *flags[] = {"", "-", "+", " ", "#", "0", "-0", "+0", "#0", "-#"};
    const char *sizes[] = {"", "7", ".0", ".4", "7.4"};
    for (int f = 0; f < 10; f++) {
        for (int s = 0; s < 5; s++) {
            for (const char *verb = "duoxX"; *verb; verb++) {
                char format[32];
                snprintf(format, sizeof format, "[%%%s%s%c]", flags[f], sizes[s], *verb);
                printf(format, 0);
                printf(format, 42);
                printf(format, -42);
            }
            putchar('\n');
        }
    }
    printf("%hhd %hhu %hd %hu %d %ld %lld %llu\n", 200, -1, 40000, -1, INT_MIN, LONG_MIN, LLONG_MAX, ULLONG_MAX);
    printf("%zu %zd %td %jd %lx %#lo %b %#b %#B\n", SIZE_MAX, (ptrdiff_t)-2, (ptrdiff_t)-3, INTMAX_MIN, -1L, -1L, 5, 5, 0);
    printf("[%s] [%8s] [%-8s] [%.2s] [%8.2s] [%08s] [%c] [%3c] [%-3c]\n", "abc", "abc", "abc", "abc", "abc", "abc", 'x', 'y', 'z');
    printf("[%s] [%.3s] [%p] [%8p] [%p] [%-8p] [%%] ", (char *)0, (char *)0, (void *)0, (void *)0, (void *)0xabc, (void *)1);
    through_va_list("[%5%] [%y]\n");
    printf("[%*d] [%*d] [%.*d] [%.*d] [%*.*s]\n", 4, 1, -4, 2, 3, 3, -1, 4, 5, 2, "hello");
    printf("%3$s %1$d %2$.1f %1$x %4$*5$d|\n", 255, 2.5, "third", 7, 4);
    through_va_list("%d %d %d %d %d %d %d %.0f %s\n", 1, 2, 3, 4, 5, 6, 7, 8.0, "nine");
    errno = ENOENT;
    printf("%m|%.7m|%ls|%.2ls|%lc\n", L"wide", L"wide", L'w');

    int count;
    signed char narrow;
    char small[5] = "####", unterminated[3] = "abc";
    printf("%.3s%n and%hhn\n", unterminated, &count, &narrow);
    printf("%d %d\n", count, narrow);
    count = snprintf(small, sizeof small, "%d", 1234567);
    printf("%d %s %d %d\n", count, small, snprintf(NULL, 0, "%100000d", 1), snprintf(small, 1, "xy"));
    printf("%d %d\n", snprintf(small, sizeof small, "%99999999999d", 1), snprintf(small, sizeof small, "%lc", 0xe9));
}
