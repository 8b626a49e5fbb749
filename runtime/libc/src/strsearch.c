/* Searching in strings and memory. */
#include <string.h>

/* Karp and Rabin's search, in expected linear time whatever the input. */
static char *search_by_hash(const unsigned char *text, size_t size, const unsigned char *pattern, size_t length) {
    const unsigned long multiplier = 0x9e3779b97f4a7c15;
    unsigned long wanted = 0, window = 0, leaving = 1;
    for (size_t i = 0; i < length; i++) {
        wanted = wanted * multiplier + pattern[i];
        window = window * multiplier + text[i];
        leaving *= multiplier;
    }
    for (size_t i = 0;; i++) {
        if (window == wanted && memcmp(text + i, pattern, length) == 0)
            return (char *)text + i;
        if (i + length == size)
            return NULL;
        window = window * multiplier + (text[i + length] - text[i] * leaving);
    }
}

size_t __skip_to_pair(const unsigned char *text, size_t count, int first, int last, size_t distance);

/* Skips to where the pattern's first and last bytes match, and gives way to hashing
   when too many of those candidates turn out false. */
static char *search(const unsigned char *text, size_t size, const unsigned char *pattern, size_t length) {
    enum { VECTOR = 32 };
    if (length > size)
        return NULL;
    unsigned char first = pattern[0], last = pattern[length - 1];
    size_t positions = size - length + 1, wasted = 0;
    for (size_t i = 0; i < positions; i++) {
        if (positions - i >= VECTOR && (i += __skip_to_pair(text + i, positions - i, first, last, length - 1)) == positions)
            break;
        if (text[i] != first || text[i + length - 1] != last)
            continue;
        if (memcmp(text + i, pattern, length) == 0)
            return (char *)text + i;
        wasted += 16 + length / 16;
        if (wasted > 4 * i + 256 + length)
            return search_by_hash(text + i, size - i, pattern, length);
    }
    return NULL;
}

void *memmem(const void *text, size_t size, const void *pattern, size_t length) {
    return length ? search(text, size, pattern, length) : (void *)text;
}

enum { CACHED_BYTES = 8192 };

/* Measures the text in growing pieces, so that an early match does not pay for all of it.
   They stay small enough to be searched while they are in the cache. */
char *strstr(const char *text, const char *pattern) {
    if (!pattern[0])
        return (char *)text;
    text = strchr(text, pattern[0]);
    if (!text || !pattern[1])
        return (char *)text;
    size_t length = strlen(pattern);
    for (size_t piece = 2 * length + 128;; piece += piece < CACHED_BYTES ? piece : 0) {
        size_t size = strnlen(text, piece);
        char *found = search((const void *)text, size, (const void *)pattern, length);
        if (found || size < piece)
            return found;
        text += size - length + 1;
    }
}

void *memrchr(const void *block, int c, size_t count) {
    for (const unsigned char *bytes = block; count--;)
        if (bytes[count] == (unsigned char)c)
            return (void *)(bytes + count);
    return NULL;
}

char *strchrnul(const char *text, int c) {
    char *found = strchr(text, c);
    return found ? found : (char *)text + strlen(text);
}
