/* Sorting: a stable top-down merge sort. It makes the same comparisons as glibc's,
   so equal elements, and even inconsistent comparators, give the same order. */
#include <bits/size.h>

void *malloc(size_t), free(void *), *memcpy(void *, const void *, size_t);

typedef int comparator(const void *, const void *);

/* Elements that fit a register move as one, and the merge does not branch on the order. */
#define DEFINE_WORD_SORT(name, word) \
    static void name(word *base, size_t count, comparator *compare, word *scratch) { \
        word *left = base, *middle = base + count / 2, *right = middle, *end = base + count, *out = scratch; \
        if (middle - base > 1) \
            name(base, middle - base, compare, scratch); \
        if (end - middle > 1) \
            name(middle, end - middle, compare, scratch); \
        do { \
            size_t from_right = compare(left, right) > 0; \
            word first = *left, second = *right; \
            *out++ = from_right ? second : first; \
            right += from_right; \
            left += 1 - from_right; \
        } while (left != middle && right != end); \
        while (middle != left) \
            *--right = *--middle; \
        while (out != scratch) \
            *--right = *--out; \
    }

typedef unsigned __attribute__((__may_alias__)) word32;
typedef unsigned long __attribute__((__may_alias__)) word64;
DEFINE_WORD_SORT(sort32, word32)
DEFINE_WORD_SORT(sort64, word64)

struct sorter {
    size_t size;
    comparator *compare;
    int (*compare_with)(const void *, const void *, void *);
    void *context;
};

static inline int out_of_order(const struct sorter *s, const char *a, const char *b) {
    return (s->compare ? s->compare(a, b) : s->compare_with(a, b, s->context)) > 0;
}

static void merge_sort(const struct sorter *s, char *base, size_t count, char *scratch) {
    size_t size = s->size, half = count / 2;
    char *left = base, *middle = base + half * size, *right = middle, *end = base + count * size, *out = scratch;
    if (half > 1)
        merge_sort(s, base, half, scratch);
    if (count - half > 1)
        merge_sort(s, middle, count - half, scratch);
    do {
        size_t step = out_of_order(s, left, right) ? size : 0;
        char *next = step ? right : left;
        if (size == 16)
            __builtin_memcpy(out, next, 16);
        else
            memcpy(out, next, size);
        out += size;
        right += step;
        left += size - step;
    } while (left != middle && right != end);
    memcpy(out, left, middle - left);
    memcpy(base, scratch, right - base);
}

static void swap(char *a, char *b, size_t size) {
    for (size_t i = 0; i < size; i++) {
        char byte = a[i];
        a[i] = b[i];
        b[i] = byte;
    }
}

/* The fallback when there is no memory for scratch space. It is not stable. */
static void shell_sort(const struct sorter *s, char *base, size_t count) {
    for (size_t gap = count; gap > 1;) {
        gap = gap / 3 + 1;
        size_t stride = gap * s->size;
        for (size_t i = gap; i < count; i++)
            for (char *p = base + i * s->size; p >= base + stride && out_of_order(s, p - stride, p); p -= stride)
                swap(p - stride, p, s->size);
    }
}

static void sort(const struct sorter *s, void *base, size_t count) {
    word64 local[128];
    size_t bytes = count * s->size;
    if (count < 2 || bytes == 0)
        return;
    void *scratch = bytes <= sizeof local ? local : malloc(bytes);
    if (!scratch)
        shell_sort(s, base, count);
    else if (s->compare && s->size == sizeof(word32))
        sort32(base, count, s->compare, scratch);
    else if (s->compare && s->size == sizeof(word64))
        sort64(base, count, s->compare, scratch);
    else
        merge_sort(s, base, count, scratch);
    if (scratch != local)
        free(scratch);
}

void qsort(void *base, size_t count, size_t size, comparator *compare) {
    struct sorter s = {.size = size, .compare = compare};
    sort(&s, base, count);
}

void qsort_r(void *base, size_t count, size_t size, int (*compare)(const void *, const void *, void *), void *context) {
    struct sorter s = {.size = size, .compare_with = compare, .context = context};
    sort(&s, base, count);
}
