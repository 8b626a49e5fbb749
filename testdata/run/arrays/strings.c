// String literals: escapes, concatenation, embedded zeros and exact fits.
#include <stdio.h>

static void dump(const char *bytes, size_t n) {
    for (size_t i = 0; i < n; i++)
        printf("%d ", bytes[i]);
    putchar('\n');
}

int main(void) {
    char escapes[] = "\a\b\f\n\r\t\v\\\?\"\0\1234\x7f\xff";
    char exact[3] = "abc", padded[6] = {"ab"},
         joined[] = "\x1"
                    "2";
    dump(escapes, sizeof escapes);
    dump(exact, 3);
    dump(padded, 6);
    dump(joined, sizeof joined);
    dump(__func__, sizeof __func__);
    for (int i = 0; i < 3; i++)
        printf("%c %s\n", i["xyz"], "hello" + i);
    return 0;
}
