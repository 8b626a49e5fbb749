/* Quiet NaNs. A tag that is an integer constant gives the low bits of the significand. */
#include "extended.h"

unsigned long strtoul(const char *, char **, int);

static unsigned long payload(const char *tag, int bits) {
    if (*tag < '0' || *tag > '9')
        return 0;
    char *end;
    unsigned long value = strtoul(tag, &end, 0);
    return *end == '\0' ? value & ((1UL << bits) - 1) : 0;
}

long double nanl(const char *tag) {
    union extended u;
    u.value = __builtin_nan("");
    u.significand |= payload(tag, 62);
    return u.value;
}

double nan(const char *tag) {
    return from_bits(to_bits(__builtin_nan("")) | payload(tag, 51));
}

float nanf(const char *tag) {
    return from_bits(to_bits(__builtin_nan("")) | payload(tag, 22) << (51 - 22));
}
