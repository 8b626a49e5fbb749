/*
 * The functions that glibc's headers define inline for an optimising compiler. Tier 2
 * can inline these too. They rely only on what such programs have built into them.
 */
typedef unsigned long size_t;

/* The start of a FILE. */
typedef struct {
    int flags;
    unsigned char *read_next, *read_end, *read_start;
    unsigned char *write_start, *write_next, *write_end;
} stream;

enum { SAW_END = 0x10, SAW_ERROR = 0x20 };

extern stream *stdin, *stdout;
int __uflow(stream *), __overflow(stream *, int);
const int **__ctype_tolower_loc(void), **__ctype_toupper_loc(void);

/* A locale's tables cover signed and unsigned characters alike. */
static int convert(const int *const *table, int c) { return c + 128u < 128 + 256 ? (*table)[c] : c; }

int tolower(int c) { return convert(__ctype_tolower_loc(), c); }
int toupper(int c) { return convert(__ctype_toupper_loc(), c); }

int getc_unlocked(stream *s) {
    if (__builtin_expect(s->read_next < s->read_end, 1))
        return *s->read_next++;
    return __uflow(s);
}

int putc_unlocked(int c, stream *s) {
    unsigned char byte = c;
    if (__builtin_expect(s->write_next < s->write_end, 1))
        return *s->write_next++ = byte;
    return __overflow(s, byte);
}

int fgetc_unlocked(stream *s) { return getc_unlocked(s); }
int fputc_unlocked(int c, stream *s) { return putc_unlocked(c, s); }
int getchar_unlocked(void) { return getc_unlocked(stdin); }
int putchar_unlocked(int c) { return putc_unlocked(c, stdout); }
int feof_unlocked(stream *s) { return (s->flags & SAW_END) != 0; }
int ferror_unlocked(stream *s) { return (s->flags & SAW_ERROR) != 0; }

/* This tries the same elements as glibc's, and so finds the same one of several equals. */
void *bsearch(const void *key, const void *array, size_t end, size_t size, int (*compare)(const void *, const void *)) {
    for (size_t start = 0; start < end;) {
        size_t i = (start + end) / 2;
        char *candidate = (char *)array + i * size;
        int sign = compare(key, candidate);
        if (sign < 0)
            end = i;
        else if (sign > 0)
            start = i + 1;
        else
            return candidate;
    }
    return 0;
}

unsigned htonl(unsigned x) { return __builtin_bswap32(x); }
unsigned ntohl(unsigned x) { return __builtin_bswap32(x); }
unsigned short htons(unsigned short x) { return __builtin_bswap16(x); }
unsigned short ntohs(unsigned short x) { return __builtin_bswap16(x); }
