/* Twins of scanf and fscanf: see twin.go. They read decimal integers straight from
   the buffer, and start again in Go at anything else or at the buffer's end. */
#include <stdarg.h>
#include "file.h"

/* No number of this many digits overflows. */
enum { SAFE_DIGITS = 18 };

int vfscanf(FILE *, const char *, va_list);

static inline int is_space(unsigned char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static inline unsigned char *skip_space(unsigned char *next, unsigned char *end) {
    while (next != end && is_space(*next))
        next++;
    return next;
}

/* Returns the number of assignments, or -1 to give up. */
static int scan_integers(FILE *f, const char *format, va_list args) {
    unsigned char *next = f->read_next, *end = f->read_end;
    int assigned = 0;
    while (*format) {
        if ((next = skip_space(next, end)) == end)
            return -1;
        if (is_space(*format)) {
            format++;
            continue;
        }
        if (*format++ != '%')
            return -1;
        int is_long = *format == 'l';
        if (is_long)
            format += format[1] == 'l' ? 2 : 1;
        if (*format++ != 'd')
            return -1;

        int negative = *next == '-';
        unsigned char *digits = next + negative;
        unsigned long value = 0;
        for (next = digits; next != end && *next >= '0' && *next <= '9'; next++)
            value = value * 10 + (*next - '0');
        if (next == end || next == digits || next - digits > SAFE_DIGITS)
            return -1;
        if (negative)
            value = -value;
        if (is_long)
            *va_arg(args, long *) = value;
        else
            *va_arg(args, int *) = value;
        assigned++;
    }
    f->read_next = next;
    return assigned;
}

static inline int scan(FILE *f, const char *format, va_list args) {
    va_list copy;
    va_copy(copy, args);
    int assigned = scan_integers(f, format, copy);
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
