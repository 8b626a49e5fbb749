/* Copies of strings in allocated memory. */
#include <bits/size.h>

void *malloc(size_t), *memcpy(void *, const void *, size_t);
size_t strlen(const char *), strnlen(const char *, size_t);

static inline char *duplicate(const char *text, size_t length) {
    char *copy = malloc(length + 1);
    if (!copy)
        return NULL;
    copy[length] = 0;
    return memcpy(copy, text, length);
}

char *strdup(const char *text) { return duplicate(text, strlen(text)); }
char *strndup(const char *text, size_t limit) { return duplicate(text, strnlen(text, limit)); }
