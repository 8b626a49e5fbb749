/* Spans of characters from a set, and tokens. */
#include <bits/size.h>

struct byte_set {
    unsigned long bits[4];
};

static inline struct byte_set set_of(const char *members) {
    struct byte_set set = {{0}};
    for (unsigned char c; (c = *members); members++)
        set.bits[c / 64] |= 1UL << c % 64;
    return set;
}

static inline int contains(const struct byte_set *set, unsigned char c) { return set->bits[c / 64] >> c % 64 & 1; }

static inline char *skip_members(const char *text, const struct byte_set *set) {
    while (contains(set, *text))
        text++;
    return (char *)text;
}

static inline char *skip_others(const char *text, const struct byte_set *set) {
    while (*text && !contains(set, *text))
        text++;
    return (char *)text;
}

size_t strspn(const char *text, const char *members) {
    struct byte_set set = set_of(members);
    return skip_members(text, &set) - text;
}

size_t strcspn(const char *text, const char *members) {
    struct byte_set set = set_of(members);
    return skip_others(text, &set) - text;
}

char *strpbrk(const char *text, const char *members) {
    text += strcspn(text, members);
    return *text ? (char *)text : NULL;
}

char *strsep(char **rest, const char *delimiters) {
    char *token = *rest;
    if (token && (*rest = strpbrk(token, delimiters)))
        *(*rest)++ = 0;
    return token;
}

char *strtok_r(char *text, const char *delimiters, char **rest) {
    struct byte_set set = set_of(delimiters);
    char *token = skip_members(text ? text : *rest, &set);
    char *end = skip_others(token, &set);
    if (*end)
        *end++ = 0;
    *rest = end;
    return *token ? token : NULL;
}

char *strtok(char *text, const char *delimiters) {
    static char *rest;
    return strtok_r(text, delimiters, &rest);
}
