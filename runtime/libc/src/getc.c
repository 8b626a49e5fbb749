/* Character input, short enough to be inlined. */
#include "file.h"

static inline int get(FILE *f) {
    if (__builtin_expect(f->read_next == f->read_end, 0) && __stream_fill(f) < 0)
        return -1;
    return *f->read_next++;
}

int getchar(void) { return get(stdin); }
int getc(FILE *f) { return get(f); }
int fgetc(FILE *f) { return get(f); }
int getchar_unlocked(void) { return get(stdin); }
int getc_unlocked(FILE *f) { return get(f); }
int fgetc_unlocked(FILE *f) { return get(f); }
