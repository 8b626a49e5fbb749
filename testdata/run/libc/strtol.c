/* Text to integer, and the integer arithmetic of stdlib.h. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

int main(void) {
    const char *texts[] = {"", "-", " +12z", "0x", "0x1fg", "-010", "09", "zz", "9223372036854775807", "9223372036854775808",
                           "-9223372036854775808", "-9223372036854775809", "18446744073709551615", "18446744073709551616", "-1"};
    int bases[] = {0, 2, 10, 16, 36};
    for (unsigned i = 0; i < sizeof texts / sizeof *texts; i++) {
        for (int b = 0; b < 5; b++) {
            char *end;
            errno = 0;
            long value = strtol(texts[i], &end, bases[b]);
            printf("'%s' %d: %ld %d +%d", texts[i], bases[b], value, errno, (int)(end - texts[i]));
            errno = 0;
            unsigned long magnitude = strtoul(texts[i], &end, bases[b]);
            printf(" %lu %d\n", magnitude, errno);
        }
    }
    printf("%d %ld %lld %" PRIdMAX "\n", atoi(" -42x"), atol("4294967297"), atoll("x"), strtoimax("77", NULL, 8));
    div_t q = div(-7, 2);
    ldiv_t lq = ldiv(7, -2);
    printf("%d %d %ld %ld %d %ld %d %d\n", q.quot, q.rem, lq.quot, lq.rem, abs(-3), labs(-4), ffs(0), ffs(40));
}
