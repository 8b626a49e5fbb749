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

static inline unsigned long load_word(const unsigned char *p) {
    unsigned long word;
    __builtin_memcpy(&word, p, sizeof word);
    return word;
}

/* Tests eight positions at once for the pattern's first and last bytes, and gives
   way to hashing when too many of those candidates turn out false. */
static char *search(const unsigned char *text, size_t size, const unsigned char *pattern, size_t length) {
    const unsigned long ones = 0x0101010101010101;
    if (length > size)
        return NULL;
    unsigned long first = pattern[0] * ones, last = pattern[length - 1] * ones;
    size_t positions = size - length + 1, i = 0, wasted = 0;
    for (; i + 8 <= positions; i += 8) {
        unsigned long differing = (load_word(text + i) ^ first) | (load_word(text + i + length - 1) ^ last);
        for (unsigned long hits = (differing - ones) & ~differing & ones << 7; hits; hits &= hits - 1) {
            const unsigned char *candidate = text + i + __builtin_ctzl(hits) / 8;
            if (memcmp(candidate, pattern, length) == 0)
                return (char *)candidate;
            wasted += 8 + length / 16;
            if (wasted > 4 * i + 256 + length)
                return search_by_hash(text + i, size - i, pattern, length);
        }
    }
    for (; i < positions; i++)
        if (text[i] == pattern[0] && memcmp(text + i, pattern, length) == 0)
            return (char *)text + i;
    return NULL;
}

void *memmem(const void *text, size_t size, const void *pattern, size_t length) {
    return length ? search(text, size, pattern, length) : (void *)text;
}

/* Measures the text in growing pieces, so that an early match does not pay for all of it. */
char *strstr(const char *text, const char *pattern) {
    if (!pattern[0])
        return (char *)text;
    text = strchr(text, pattern[0]);
    if (!text || !pattern[1])
        return (char *)text;
    size_t length = strlen(pattern);
    for (size_t piece = 2 * length + 128;; piece *= 2) {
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
