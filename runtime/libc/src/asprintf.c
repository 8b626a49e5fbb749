/* Formatting into allocated memory. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

int vasprintf(char **result, const char *format, va_list args) {
    va_list trial;
    va_copy(trial, args);
    int length = vsnprintf(NULL, 0, format, trial);
    va_end(trial);
    if (length < 0 || !(*result = malloc(length + 1UL)))
        return -1;
    return vsnprintf(*result, length + 1UL, format, args);
}

int asprintf(char **result, const char *format, ...) {
    va_list args;
    va_start(args, format);
    int length = vasprintf(result, format, args);
    va_end(args);
    return length;
}
