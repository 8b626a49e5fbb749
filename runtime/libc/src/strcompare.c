/* Comparing strings in the "C" locale. */
#include <string.h>

static inline int fold(unsigned char c) { return (unsigned)c - 'A' < 26 ? c + 32 : c; }

int strncasecmp(const char *a, const char *b, size_t limit) {
    for (size_t i = 0; i < limit; i++) {
        int difference = fold(a[i]) - fold(b[i]);
        if (difference || !a[i])
            return difference;
    }
    return 0;
}

int strcasecmp(const char *a, const char *b) { return strncasecmp(a, b, -1); }
int strcoll(const char *a, const char *b) { return strcmp(a, b); }

char *strcasestr(const char *text, const char *pattern) {
    size_t length = strlen(pattern);
    for (; strncasecmp(text, pattern, length) != 0; text++)
        if (!*text)
            return NULL;
    return (char *)text;
}
