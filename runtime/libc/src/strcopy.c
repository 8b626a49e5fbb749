/* Copying and joining strings and memory, on top of the native routines. */
#include <string.h>

void *mempcpy(void *to, const void *from, size_t count) { return (char *)memcpy(to, from, count) + count; }
void bcopy(const void *from, void *to, size_t count) { memmove(to, from, count); }
void bzero(void *to, size_t count) { memset(to, 0, count); }

void explicit_bzero(void *to, size_t count) {
    for (volatile char *p = to; count--;)
        *p++ = 0;
}

void *memccpy(void *to, const void *from, int stop, size_t count) {
    const char *found = memchr(from, stop, count);
    if (found)
        count = found + 1 - (const char *)from;
    memcpy(to, from, count);
    return found ? (char *)to + count : NULL;
}

char *stpcpy(char *to, const char *from) {
    size_t length = strlen(from);
    memcpy(to, from, length + 1);
    return to + length;
}

char *stpncpy(char *to, const char *from, size_t size) {
    size_t length = strnlen(from, size);
    memcpy(to, from, length);
    return memset(to + length, 0, size - length);
}

char *strncpy(char *to, const char *from, size_t size) {
    stpncpy(to, from, size);
    return to;
}

char *strcat(char *to, const char *from) {
    strcpy(to + strlen(to), from);
    return to;
}

char *strncat(char *to, const char *from, size_t limit) {
    char *end = to + strlen(to);
    size_t length = strnlen(from, limit);
    memcpy(end, from, length);
    end[length] = 0;
    return to;
}

size_t strxfrm(char *to, const char *from, size_t size) {
    size_t length = strlen(from);
    memcpy(to, from, length < size ? length + 1 : size);
    return length;
}
