/* Text to integer. */
#include <errno.h>

#define MOST_NEGATIVE (1UL << 63)

struct number {
    unsigned long magnitude;
    int negative, overflow;
};

/* Returns the value of a digit in bases up to 36, or more than that. */
static inline unsigned digit_value(unsigned char c) {
    unsigned decimal = c - '0', letter = (c | 32) - 'a';
    if (decimal < 10)
        return decimal;
    return letter < 26 ? letter + 10 : 36;
}

static inline struct number parse(const char *text, char **end, unsigned base) {
    struct number n = {0, 0, 0};
    const char *p = text;
    if (base == 1 || base > 36) {
        errno = EINVAL;
        return n;
    }
    while (*p == ' ' || (*p >= '\t' && *p <= '\r'))
        p++;
    if (*p == '+' || *p == '-')
        n.negative = *p++ == '-';
    if ((base == 0 || base == 16) && p[0] == '0' && (p[1] | 32) == 'x' && digit_value(p[2]) < 16) {
        p += 2;
        base = 16;
    } else if (base == 0) {
        base = *p == '0' ? 8 : 10;
    }

    const char *digits = p;
    for (unsigned digit; (digit = digit_value(*p)) < base; p++) {
        if (n.magnitude >> 58 && n.magnitude > (-1UL - digit) / base)
            n.overflow = 1;
        n.magnitude = n.magnitude * base + digit;
    }
    if (end)
        *end = (char *)(p == digits ? text : p);
    return n;
}

static inline long parse_signed(const char *text, char **end, int base) {
    struct number n = parse(text, end, base);
    unsigned long limit = MOST_NEGATIVE - !n.negative;
    if (n.overflow || n.magnitude > limit) {
        errno = ERANGE;
        return limit;
    }
    return n.negative ? -n.magnitude : n.magnitude;
}

unsigned long strtoul(const char *text, char **end, int base) {
    struct number n = parse(text, end, base);
    if (n.overflow) {
        errno = ERANGE;
        return -1UL;
    }
    return n.negative ? -n.magnitude : n.magnitude;
}

long strtol(const char *text, char **end, int base) { return parse_signed(text, end, base); }
long long strtoll(const char *text, char **end, int base) { return parse_signed(text, end, base); }
long strtoimax(const char *text, char **end, int base) { return parse_signed(text, end, base); }
unsigned long long strtoull(const char *text, char **end, int base) { return strtoul(text, end, base); }
unsigned long strtoumax(const char *text, char **end, int base) { return strtoul(text, end, base); }
int atoi(const char *text) { return parse_signed(text, 0, 10); }
long atol(const char *text) { return parse_signed(text, 0, 10); }
long long atoll(const char *text) { return parse_signed(text, 0, 10); }
