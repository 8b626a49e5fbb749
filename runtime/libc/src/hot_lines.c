/* Twins of the stubs that copy text: see twin.go. */
#include <bits/size.h>
#include "file.h"

void *memcpy(void *, const void *, size_t), *memchr(const void *, int, size_t);
size_t strlen(const char *), fwrite_unlocked(const void *, size_t, size_t, FILE *);
char *fgets_unlocked(char *, int, FILE *);
int fputs_unlocked(const char *, FILE *);

static inline size_t room(FILE *f) { return f->write_end - f->write_next; }

static inline void append(FILE *f, const void *bytes, size_t count) {
    memcpy(f->write_next, bytes, count);
    f->write_next += count;
}

size_t __hot_fwrite(const void *from, size_t size, size_t count, FILE *f) {
    size_t bytes;
    if (__builtin_mul_overflow(size, count, &bytes) || bytes == 0 || bytes > room(f))
        return fwrite_unlocked(from, size, count, f);
    append(f, from, bytes);
    return count;
}

int __hot_fputs(const char *text, FILE *f) {
    size_t length = strlen(text);
    if (length >= room(f))
        return fputs_unlocked(text, f);
    append(f, text, length);
    return 1;
}

int __hot_puts(const char *text) {
    FILE *f = stdout;
    size_t length = strlen(text);
    if (length < room(f)) {
        append(f, text, length);
        *f->write_next++ = '\n';
    } else if (fputs_unlocked(text, f) < 0 || __stream_put(f, '\n') < 0) {
        return -1;
    }
    return length + 1;
}

char *__hot_fgets(char *line, int size, FILE *f) {
    unsigned char *start = f->read_next;
    unsigned char *newline = memchr(start, '\n', f->read_end - start);
    if (!newline || newline - start + 1 >= size)
        return fgets_unlocked(line, size, f);
    f->read_next = newline + 1;
    line[newline + 1 - start] = 0;
    return memcpy(line, start, newline + 1 - start);
}
