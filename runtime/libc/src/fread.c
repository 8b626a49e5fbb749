/* Block input, which calls Go only when the buffer cannot satisfy it. */
#include <bits/size.h>
#include "file.h"

void *memcpy(void *, const void *, size_t);
size_t __stream_read(void *, size_t, size_t, FILE *);

size_t fread(void *to, size_t size, size_t count, FILE *f) {
    unsigned char *next = f->read_next;
    size_t bytes;
    if (__builtin_mul_overflow(size, count, &bytes) || bytes == 0 || bytes > (size_t)(f->read_end - next))
        return __stream_read(to, size, count, f);
    f->read_next = next + bytes;
    memcpy(to, next, bytes);
    return count;
}

size_t fread_unlocked(void *to, size_t size, size_t count, FILE *f) { return fread(to, size, count, f); }
