/* Reading a line into a buffer that grows. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include "file.h"

enum { FIRST_CAPACITY = 120 };

static int reserve(char **line, size_t *capacity, size_t needed) {
    if (needed <= *capacity)
        return 1;
    if (needed < 2 * *capacity)
        needed = 2 * *capacity;
    char *grown = realloc(*line, needed);
    if (!grown)
        return 0;
    *line = grown;
    *capacity = needed;
    return 1;
}

ssize_t getdelim(char **line, size_t *capacity, int delimiter, FILE *f) {
    if (!line || !capacity) {
        errno = EINVAL;
        return -1;
    }
    if (!*line)
        *capacity = 0;
    if (*capacity == 0 && !reserve(line, capacity, FIRST_CAPACITY))
        return -1;

    size_t length = 0;
    unsigned char *found = NULL;
    while (!found && (f->read_next != f->read_end || __stream_fill(f) == 0)) {
        found = memchr(f->read_next, delimiter, f->read_end - f->read_next);
        size_t count = (found ? found + 1 : f->read_end) - f->read_next;
        if (!reserve(line, capacity, length + count + 1))
            return -1;
        memcpy(*line + length, f->read_next, count);
        f->read_next += count;
        length += count;
    }
    if (length == 0)
        return -1;
    (*line)[length] = 0;
    return length;
}

ssize_t getline(char **line, size_t *capacity, FILE *f) {
    return getdelim(line, capacity, '\n', f);
}
