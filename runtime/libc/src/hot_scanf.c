/* Twins of scanf, fscanf and sscanf: see twin.go. They read decimal integers and words
   straight from the buffer, and start again in Go at anything else or at its end. */
#include <stdarg.h>
#include "file.h"

/* No number of this many digits overflows. */
enum { SAFE_DIGITS = 18 };

/* How much of a long string is looked at. */
enum { STRING_WINDOW = 256 };

int vfscanf(FILE *, const char *, va_list), vsscanf(const char *, const char *, va_list);
unsigned long strnlen(const char *, unsigned long);

static inline int is_space(unsigned char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static inline unsigned char *skip_space(unsigned char *next, unsigned char *end) {
    while (next != end && is_space(*next))
        next++;
    return next;
}

/* Each of these two converts a field that ends before end. It returns what follows, or null to give up. */

static inline unsigned char *scan_integer(unsigned char *next, unsigned char *end, int is_long, void *target) {
    int negative = *next == '-';
    unsigned char *digits = next + negative;
    unsigned long value = 0;
    for (next = digits; next != end && *next >= '0' && *next <= '9'; next++)
        value = value * 10 + (*next - '0');
    if (next == end || next == digits || next - digits > SAFE_DIGITS)
        return 0;
    if (negative)
        value = -value;
    if (is_long)
        *(long *)target = value;
    else
        *(int *)target = value;
    return next;
}

static inline unsigned char *scan_word(unsigned char *next, unsigned char *end, int is_string, char *target) {
    unsigned char *start = next;
    while (next != end && *next && !is_space(*next))
        *target++ = *next++;
    if (next == end || next == start || (*next == 0 && !is_string))
        return 0;
    *target = 0;
    return next;
}

/* Scans from *input up to end, which for a string lies past its NUL, and moves *input.
   Returns the number of assignments, or -1 to give up. */
static int scan_simply(unsigned char **input, unsigned char *end, int is_string, const char *format, va_list args) {
    unsigned char *next = *input;
    int assigned = 0;
    while (*format) {
        unsigned char directive = *format++;
        if (directive == '%' || is_space(directive))
            next = skip_space(next, end);
        if (next == end)
            return -1;
        if (directive != '%') {
            if (!is_space(directive) && *next++ != directive)
                return -1;
            continue;
        }
        int is_long = *format == 'l';
        if (is_long)
            format += format[1] == 'l' ? 2 : 1;
        char verb = *format++;
        if (verb == 'd')
            next = scan_integer(next, end, is_long, va_arg(args, void *));
        else if (verb == 's' && !is_long)
            next = scan_word(next, end, is_string, va_arg(args, char *));
        else
            return -1;
        if (!next)
            return -1;
        assigned++;
    }
    *input = next;
    return assigned;
}

static inline int scan(FILE *f, const char *format, va_list args) {
    va_list copy;
    va_copy(copy, args);
    int assigned = scan_simply(&f->read_next, f->read_end, 0, format, copy);
    va_end(copy);
    return assigned < 0 ? vfscanf(f, format, args) : assigned;
}

int __hot_scanf(const char *format, ...) {
    va_list args;
    va_start(args, format);
    int assigned = scan(stdin, format, args);
    va_end(args);
    return assigned;
}

int __hot_fscanf(FILE *f, const char *format, ...) {
    va_list args;
    va_start(args, format);
    int assigned = scan(f, format, args);
    va_end(args);
    return assigned;
}

int __hot_sscanf(const char *text, const char *format, ...) {
    va_list args;
    va_start(args, format);
    unsigned char *next = (unsigned char *)text;
    int assigned = scan_simply(&next, next + strnlen(text, STRING_WINDOW) + 1, 1, format, args);
    va_end(args);
    if (assigned < 0) {
        va_start(args, format);
        assigned = vsscanf(text, format, args);
        va_end(args);
    }
    return assigned;
}
