/* Character output, short enough to be inlined. */
#include "file.h"

static inline int put(int c, FILE *f) {
    unsigned char *next = f->write_next;
    if (__builtin_expect(next == f->write_end, 0))
        return __stream_put(f, c);
    *next = c;
    f->write_next = next + 1;
    return (unsigned char)c;
}

int putchar(int c) { return put(c, stdout); }
int putc(int c, FILE *f) { return put(c, f); }
int fputc(int c, FILE *f) { return put(c, f); }
int putchar_unlocked(int c) { return put(c, stdout); }
int putc_unlocked(int c, FILE *f) { return put(c, f); }
int fputc_unlocked(int c, FILE *f) { return put(c, f); }
