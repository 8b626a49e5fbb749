/* Twins of printf and its kin: see twin.go. They try to format straight into free
   space, and start again in Go if that runs out or the format asks for more than
   integers, characters, strings and moderate %f, with a width and the '-' or '0' flag. */
#include <bits/size.h>
#include <stdarg.h>
#include "file.h"

enum { NUMBER_SIZE = 40, ARRAY_LIMIT = 256, MAX_PLACES = 18, TO_NEAREST = 0 };

void *memcpy(void *, const void *, size_t);
size_t strlen(const char *);
int fegetround(void);
int vfprintf(FILE *, const char *, va_list), vsnprintf(char *, size_t, const char *, va_list);

static inline char *decimal(char *end, unsigned long value) {
    do
        *--end = '0' + value % 10;
    while (value /= 10);
    return end;
}

static inline char *hexadecimal(char *end, unsigned long value, const char *digits) {
    do
        *--end = digits[value % 16];
    while (value /= 16);
    return end;
}

static inline char *fill(char *out, char byte, long count) {
    for (; count > 0; count--)
        *out++ = byte;
    return out;
}

/* Writes |x| with the given decimal places, exactly rounded, or returns NULL. */
static inline char *fixed_point(char *end, double x, int places) {
    union { double value; unsigned long bits; } view = {__builtin_fabs(x)};
    /* |x| is significand / 2^point. */
    unsigned long significand = (view.bits & ((1UL << 52) - 1)) | 1UL << 52;
    int point = 1075 - (int)(view.bits >> 52);
    if (point < 1 || fegetround() != TO_NEAREST)
        return NULL;
    if (point > 127) /* far below the last place */
        significand = 0, point = 1;

    unsigned long scale = 1, whole = point < 64 ? significand >> point : 0;
    for (int i = 0; i < places; i++)
        scale *= 10;
    unsigned __int128 scaled = (unsigned __int128)(significand - (whole << point % 64)) * scale;
    unsigned long fraction = scaled >> point;
    unsigned __int128 rest = scaled << (128 - point), half = (unsigned __int128)1 << 127;
    if (rest > half || (rest == half && (places ? fraction : whole) % 2))
        fraction++;
    if (places == 0)
        return decimal(end, whole + fraction);
    /* Adding scale gives the leading zeros, and a first digit for the point to replace. */
    char *dot = decimal(end, fraction + scale);
    whole += *dot - '1';
    *dot = '.';
    return decimal(dot, whole);
}

/* Returns the end of the output, or NULL to give up. */
static char *render(char *out, char *limit, const char *format, va_list args) {
    for (char c; (c = *format++);) {
        if (out == limit)
            return NULL;
        if (c != '%') {
            *out++ = c;
            continue;
        }
        char flag = *format == '-' || *format == '0' ? *format++ : 0;
        long width = 0;
        for (; *format >= '0' && *format <= '9' && (width || *format != '0') && width < ARRAY_LIMIT; format++)
            width = width * 10 + (*format - '0');
        int places = 6;
        if (*format == '.') {
            for (places = 0; *++format >= '0' && *format <= '9' && places <= MAX_PLACES;)
                places = places * 10 + (*format - '0');
            if (places > MAX_PLACES || format[*format == 'l'] != 'f')
                return NULL;
        }
        int is_long = *format == 'l' || *format == 'z';
        if (is_long)
            format += format[0] == 'l' && format[1] == 'l' ? 2 : 1;

        char number[NUMBER_SIZE], *end = number + NUMBER_SIZE;
        const char *text;
        int negative = 0;
        c = *format++;
        if (c == 'd' || c == 'i') {
            long value = is_long ? va_arg(args, long) : va_arg(args, int);
            negative = value < 0;
            text = decimal(end, negative ? -(unsigned long)value : (unsigned long)value);
        } else if (c == 'u' || c == 'x' || c == 'X') {
            unsigned long value = is_long ? va_arg(args, unsigned long) : va_arg(args, unsigned);
            text = c == 'u' ? decimal(end, value) : hexadecimal(end, value, c == 'x' ? "0123456789abcdef" : "0123456789ABCDEF");
        } else if (c == 'f' && format[-2] != 'z' && !(is_long && format[-3] == 'l')) {
            double value = va_arg(args, double);
            negative = __builtin_signbit(value) != 0;
            if (!(text = fixed_point(end, value, places)))
                return NULL;
        } else if (c == 'c' && !is_long && flag != '0') {
            end[-1] = va_arg(args, int);
            text = end - 1;
        } else if (c == 's' && !is_long && flag != '0' && (text = va_arg(args, char *))) {
            end = (char *)text + strlen(text);
        } else {
            return NULL;
        }

        long length = end - text, padding = width - length - negative;
        if (width + length + negative > limit - out)
            return NULL;
        if (!flag)
            out = fill(out, ' ', padding);
        if (negative)
            *out++ = '-';
        if (flag == '0')
            out = fill(out, '0', padding);
        out = (char *)memcpy(out, text, length) + length;
        if (flag == '-')
            out = fill(out, ' ', padding);
    }
    return out;
}

static inline char *try_render(char *out, char *limit, const char *format, va_list args) {
    va_list copy;
    va_copy(copy, args);
    out = render(out, limit, format, copy);
    va_end(copy);
    return out;
}

static inline int to_stream(FILE *f, const char *format, va_list args) {
    char *start = (char *)f->write_next, *end = try_render(start, (char *)f->write_end, format, args);
    if (!end)
        return vfprintf(f, format, args);
    f->write_next = (unsigned char *)end;
    return end - start;
}

/* Goes through a copy, since programs pass the array itself as an argument. */
static inline int to_array(char *array, size_t size, const char *format, va_list args) {
    char text[ARRAY_LIMIT + 1], *end = try_render(text, text + ARRAY_LIMIT, format, args);
    if (!end || (size_t)(end - text) >= size)
        return vsnprintf(array, size, format, args);
    *end = 0;
    memcpy(array, text, end - text + 1);
    return end - text;
}

#define RETURN_WITH_ARGS(call) \
    va_list args; \
    va_start(args, format); \
    int count = call; \
    va_end(args); \
    return count

int __hot_printf(const char *format, ...) { RETURN_WITH_ARGS(to_stream(stdout, format, args)); }
int __hot_fprintf(FILE *f, const char *format, ...) { RETURN_WITH_ARGS(to_stream(f, format, args)); }
int __hot_sprintf(char *array, const char *format, ...) { RETURN_WITH_ARGS(to_array(array, -1, format, args)); }
int __hot_snprintf(char *array, size_t size, const char *format, ...) { RETURN_WITH_ARGS(to_array(array, size, format, args)); }
