/* Wide text to number, by way of a narrow copy. */
#include <stdlib.h>
#include <wchar.h>

/* Copies as much of the text as could be part of a number: spaces, then printable ASCII. */
static char *narrow(const wchar_t *text) {
    size_t length = wcsspn(text, L" \t\n\v\f\r");
    while (text[length] > ' ' && text[length] < 127)
        length++;
    char *copy = calloc(length + 1, 1);
    for (size_t i = 0; copy && i < length; i++)
        copy[i] = text[i];
    return copy;
}

#define CONVERT(type, call) \
    char *copy = narrow(text), *stop = copy; \
    type value = copy ? call : 0; \
    if (end) \
        *end = (wchar_t *)text + (stop - copy); \
    free(copy); \
    return value

long wcstol(const wchar_t *text, wchar_t **end, int base) { CONVERT(long, strtol(copy, &stop, base)); }
unsigned long wcstoul(const wchar_t *text, wchar_t **end, int base) { CONVERT(unsigned long, strtoul(copy, &stop, base)); }
float wcstof(const wchar_t *text, wchar_t **end) { CONVERT(float, strtof(copy, &stop)); }
double wcstod(const wchar_t *text, wchar_t **end) { CONVERT(double, strtod(copy, &stop)); }
long double wcstold(const wchar_t *text, wchar_t **end) { CONVERT(long double, strtold(copy, &stop)); }

long long wcstoll(const wchar_t *text, wchar_t **end, int base) { return wcstol(text, end, base); }
long wcstoimax(const wchar_t *text, wchar_t **end, int base) { return wcstol(text, end, base); }
unsigned long long wcstoull(const wchar_t *text, wchar_t **end, int base) { return wcstoul(text, end, base); }
unsigned long wcstoumax(const wchar_t *text, wchar_t **end, int base) { return wcstoul(text, end, base); }
