/* The allocator: free lists by size, a bump region, and deferred coalescing.

   The heap is one run of chunks, each an 8-byte header and a 16-byte-aligned
   payload. free only tags a chunk and pushes it on the list for its size. malloc
   pops that list, or else cuts from the region, a free run kept off the lists.
   Before the heap may grow, and once a quarter of it has been freed, a sweep
   merges free neighbours; so a sweep's cost is spread over those frees, and
   unmerged space never exceeds that quarter.

   Huge blocks are mappings of their own, which heap.go keeps. So is any block for
   which the heap has no room to grow.

   A page that nobody has written costs no memory, so calloc and realloc take care
   not to touch the unused pages of a large block. And when a large block needs
   memory that the heap has never used, the large free chunks have proved of no use
   to it, so their pages go back to the kernel. */
#include <bits/size.h>

/* Cancellation waits until such a function returns. The heap changes only within one, or in free. */
#define UNINTERRUPTIBLE __attribute__((__minijit_uninterruptible__))

/* Sizes of chunks are counted in granules. */
enum {
    GRANULE = 16,
    HEADER = 8,
    SMALLEST = 2,     /* glibc's smallest chunk: programs that overrun a little behave the same */
    SMALL_LIMIT = 64, /* each size below this has its own list */
    BINS = 64,        /* larger ones share a bin, four to each doubling */
    BIN_PROBES = 8,
};

/* Sizes in bytes. */
enum {
    SMALL_BYTES = (SMALL_LIMIT - 1) * GRANULE - HEADER,
    LARGE_BYTES = 128 << 10,
    GROWTH_BYTES = 128 << 10,
    DISCARD_BYTES = 1 << 20, /* the smallest chunk whose pages go back, and the smallest block that sends them */
    IDLE_BYTES = 4 << 20,    /* how much must have been freed in such chunks first */
    HUGE_BYTES = 32 << 20,
};

enum { TAG_USED = 0x6b5ac1e7, TAG_FREE = 0x39d4f2b5 };
enum { EINVAL = 22, ENOMEM = 12 };

/* A link lies over the program's data, of whatever type, and free is inlined into the program. */
typedef struct chunk *chunk_link __attribute__((__may_alias__));

/* A chunk's first granule; adding a size to its address gives the next chunk. */
typedef struct chunk {
    unsigned size, tag;
    chunk_link next; /* the payload starts here */
} chunk;

static chunk *small[SMALL_LIMIT], *bins[BINS];
static unsigned long filled_bins;
static chunk *region, *region_end;
static chunk *heap;
static size_t heap_bytes;
static size_t freed;     /* granules, since the last sweep */
static size_t idle;      /* granules freed in large chunks, since pages last went back */
static chunk *untouched; /* memory beyond both this and the region's start is still zero */

extern int __errno;
void *memcpy(void *, const void *, size_t), *memset(void *, int, size_t);
void *__heap_extend(size_t bytes), __heap_overwrite(void *to, const void *from, size_t bytes);
void __heap_discard(void *start, void *end);
void __heap_corrupt(void *block) __attribute__((__noreturn__));
void __heap_reject(void *block, int was_freed) __attribute__((__noreturn__));
void *__block_map(size_t bytes), *__block_remap(void *block, size_t bytes), __block_unmap(void *block);
size_t __block_size(void *block);

static inline chunk *chunk_of(void *block) { return (chunk *)((char *)block - HEADER); }
static inline size_t capacity(chunk *c) { return (size_t)c->size * GRANULE - HEADER; }
static inline int in_heap(void *block) { return (size_t)block - HEADER - (size_t)heap < heap_bytes; }
static inline chunk *heap_end(void) { return (chunk *)((char *)heap + heap_bytes); }

static inline size_t size_for(size_t bytes) {
    size_t size = (bytes + HEADER + GRANULE - 1) / GRANULE;
    return size < SMALLEST ? SMALLEST : size;
}

static inline void *cut(size_t size) {
    chunk *c = region;
    c->size = size;
    c->tag = TAG_USED;
    region = c + size;
    return &c->next;
}

static unsigned bin_for(size_t size) {
    unsigned log = 63 - __builtin_clzl(size);
    unsigned bin = (log - 6) * 4 + (size >> (log - 2) & 3);
    return bin < BINS ? bin : BINS - 1;
}

/* Makes the run from c to end a free chunk. */
static void shelve(chunk *c, chunk *end) {
    size_t size = end - c;
    chunk **list;
    if (size == 0)
        return;
    if (size < SMALL_LIMIT) {
        list = &small[size];
        if (end > untouched)
            untouched = end; /* malloc hands it out without a look at the region */
    } else {
        unsigned bin = bin_for(size);
        filled_bins |= 1UL << bin;
        list = &bins[bin];
    }
    c->size = size;
    c->tag = TAG_FREE;
    c->next = *list;
    *list = c;
}

/* Brings untouched up to date, as is needed before the region moves back. */
static void note_touched(void) {
    if (region && region + 1 > untouched)
        untouched = region + 1;
}

static void set_region(chunk *start, chunk *end) {
    note_touched();
    shelve(region, region_end);
    region = start;
    region_end = end;
}

/* Makes a region of the first chunk that fits among the first few of a bin. */
static int claim_from_bin(unsigned bin, size_t size, size_t probes) {
    for (chunk **link = &bins[bin]; *link && probes--; link = &(*link)->next) {
        chunk *c = *link;
        if (c->size < size)
            continue;
        *link = c->next;
        if (!bins[bin])
            filled_bins &= ~(1UL << bin);
        set_region(c, c + c->size);
        return 1;
    }
    return 0;
}

/* Makes a region of a free chunk of at least the given size, if there is one. */
static int claim(size_t size, size_t probes) {
    unsigned long larger = filled_bins;
    if (size >= SMALL_LIMIT) {
        unsigned bin = bin_for(size);
        if (claim_from_bin(bin, size, probes))
            return 1;
        larger &= ~1UL << bin;
    }
    if (larger)
        return claim_from_bin(__builtin_ctzl(larger), size, 1);
    for (; size < SMALL_LIMIT; size++) {
        chunk *c = small[size];
        if (c) {
            small[size] = c->next;
            set_region(c, c + size);
            return 1;
        }
    }
    return 0;
}

/* Merges free neighbours and rebuilds the lists. The last run becomes the region. */
static void sweep(void) {
    chunk *end = heap_end(), *run = heap;
    set_region(NULL, NULL);
    memset(small, 0, sizeof small);
    memset(bins, 0, sizeof bins);
    filled_bins = 0;
    freed = 0;
    for (chunk *c = heap; c != end; c += c->size) {
        if ((c->tag != TAG_USED && c->tag != TAG_FREE) || c->size == 0 || c->size > end - c)
            __heap_corrupt(&c->next);
        if (c->tag == TAG_USED) {
            shelve(run, c);
            run = c + c->size;
        }
    }
    set_region(run, end);
}

static int extend(size_t bytes) {
    chunk *start = __heap_extend(bytes);
    if (!start)
        return 0;
    if (!heap)
        heap = start;
    heap_bytes += bytes;
    if (region_end != start)
        set_region(start, start);
    region_end = heap_end();
    return 1;
}

/* Grows the heap until the region has the given size. */
static int grow(size_t size) {
    size_t held = region_end == heap_end() ? region_end - region : 0;
    size_t bytes = (size - held) * GRANULE;
    return extend(bytes + GROWTH_BYTES + (heap_bytes / 8 & -GRANULE)) || extend(bytes);
}

static inline int region_holds(size_t size) { return size * GRANULE <= (size_t)region_end - (size_t)region; }

static int sweep_for(size_t size) {
    sweep();
    return claim(size, -1) || region_holds(size);
}

static void *out_of_memory(void) {
    __errno = ENOMEM;
    return NULL;
}

static void *allocate_in_heap(size_t bytes) {
    if (bytes >= (size_t)GRANULE << 31)
        return NULL;
    size_t size = size_for(bytes);
    if (claim(size, BIN_PROBES) || region_holds(size))
        return cut(size);
    if (freed * GRANULE > heap_bytes / 4 && sweep_for(size))
        return cut(size);
    if (grow(size) || (freed && sweep_for(size)))
        return cut(size);
    return NULL;
}

/* Gives back the pages of the large free chunks. A chunk's first granule holds its link. */
static void discard_idle(void) {
    idle = 0;
    for (unsigned bin = bin_for(DISCARD_BYTES / GRANULE); bin < BINS; bin++)
        for (chunk *c = bins[bin]; c; c = c->next)
            __heap_discard(c + 1, c + c->size);
}

UNINTERRUPTIBLE static void *allocate(size_t bytes) {
    void *block = bytes < HUGE_BYTES ? allocate_in_heap(bytes) : __block_map(bytes);
    if (!block)
        block = bytes < HUGE_BYTES ? __block_map(bytes) : allocate_in_heap(bytes);
    if (!block)
        return out_of_memory();
    if (bytes >= DISCARD_BYTES && idle >= IDLE_BYTES / GRANULE && in_heap(block) && region > untouched)
        discard_idle();
    return block;
}

static inline void *obtain(size_t bytes) {
    if (bytes <= SMALL_BYTES) {
        size_t size = size_for(bytes);
        chunk *c = small[size];
        if (c) {
            small[size] = c->next;
            c->tag = TAG_USED;
            return &c->next;
        }
        if (region_holds(size))
            return cut(size);
    }
    return allocate(bytes);
}

static chunk *used_chunk(void *block) {
    chunk *c = chunk_of(block);
    if (c->tag != TAG_USED)
        __heap_reject(block, c->tag == TAG_FREE);
    return c;
}

static void release_run(chunk *c, chunk *end) {
    freed += end - c;
    if (end - c >= DISCARD_BYTES / GRANULE)
        idle += end - c;
    if (end != region) {
        shelve(c, end);
        return;
    }
    note_touched();
    c->tag = TAG_FREE;
    region = c;
}

UNINTERRUPTIBLE static void release(void *block) {
    if (in_heap(block)) {
        chunk *c = used_chunk(block);
        release_run(c, c + c->size);
    } else if (block) {
        __block_unmap(block);
    }
}

UNINTERRUPTIBLE void *malloc(size_t bytes) { return obtain(bytes); }

/* This is inlined, and may be canceled anywhere: the chunk joins its list only once it is linked. */
void free(void *block) {
    if (in_heap(block)) {
        chunk *c = chunk_of(block);
        size_t size = c->size;
        if (c->tag == TAG_USED && size < SMALL_LIMIT) {
            c->tag = TAG_FREE;
            c->next = small[size];
            small[size] = c;
            freed += size;
            return;
        }
    }
    release(block);
}

/* Copies bytes, or clears them if from is null. */
static void overwrite(char *to, const char *from, size_t bytes) {
    if (bytes >= LARGE_BYTES)
        __heap_overwrite(to, from, bytes);
    else if (from)
        memcpy(to, from, bytes);
    else
        memset(to, 0, bytes);
}

static void *allocate_zeroed(size_t bytes) {
    note_touched();
    char *zero = (char *)untouched, *block = allocate(bytes);
    if (in_heap(block) && block < zero)
        overwrite(block, NULL, block + bytes < zero ? bytes : (size_t)(zero - block));
    return block;
}

UNINTERRUPTIBLE void *calloc(size_t count, size_t each) {
    size_t bytes;
    if (__builtin_mul_overflow(count, each, &bytes))
        return out_of_memory();
    if (bytes > SMALL_BYTES)
        return allocate_zeroed(bytes);
    void *block = obtain(bytes);
    return block ? memset(block, 0, bytes) : NULL;
}

static int resize_in_place(chunk *c, size_t bytes) {
    chunk *end = c + c->size;
    if (bytes <= capacity(c)) {
        size_t size = size_for(bytes);
        if (size <= c->size / 2) {
            c->size = size;
            release_run(c + size, end);
        }
        return 1;
    }
    if (end != region || bytes >= HUGE_BYTES)
        return 0;
    size_t extra = size_for(bytes) - c->size;
    if (!region_holds(extra) && !(region_end == heap_end() && grow(extra)))
        return 0;
    c->size += extra;
    region += extra;
    return 1;
}

UNINTERRUPTIBLE void *realloc(void *block, size_t bytes) {
    if (!block)
        return obtain(bytes);
    if (bytes == 0) {
        release(block);
        return NULL;
    }
    if (!in_heap(block)) {
        block = __block_remap(block, bytes);
        return block ? block : out_of_memory();
    }
    chunk *c = used_chunk(block);
    if (resize_in_place(c, bytes))
        return block;

    /* Room to spare keeps growth by small steps from copying every time. */
    size_t held = capacity(c), ample = held + held / 4;
    void *moved = bytes < ample ? obtain(ample) : NULL;
    if (!moved && !(moved = obtain(bytes)))
        return NULL;
    overwrite(moved, block, held);
    release(block);
    return moved;
}

void *reallocarray(void *block, size_t count, size_t each) {
    size_t bytes;
    return __builtin_mul_overflow(count, each, &bytes) ? out_of_memory() : realloc(block, bytes);
}

size_t malloc_usable_size(void *block) {
    if (!block)
        return 0;
    return in_heap(block) ? capacity(used_chunk(block)) : __block_size(block);
}

UNINTERRUPTIBLE void *memalign(size_t alignment, size_t bytes) {
    size_t padded, unit = GRANULE;
    if (alignment <= unit)
        return obtain(bytes);
    if (alignment > 1UL << 32 || __builtin_add_overflow(bytes, 2 * alignment, &padded))
        return out_of_memory();
    while (unit < alignment)
        unit *= 2;
    char *block = allocate_in_heap(padded);
    if (!block)
        return out_of_memory();

    chunk *front = chunk_of(block), *end = front + front->size;
    chunk *c = chunk_of(block + (-(size_t)block & (unit - 1)));
    freed += c - front;
    shelve(front, c);
    c->size = size_for(bytes);
    c->tag = TAG_USED;
    if (c + c->size != end)
        release_run(c + c->size, end);
    return &c->next;
}

void *aligned_alloc(size_t alignment, size_t bytes) { return memalign(alignment, bytes); }
void *valloc(size_t bytes) { return memalign(4096, bytes); }

int posix_memalign(void **result, size_t alignment, size_t bytes) {
    if (alignment < sizeof(void *) || alignment & (alignment - 1))
        return EINVAL;
    void *block = memalign(alignment, bytes);
    if (!block)
        return ENOMEM;
    *result = block;
    return 0;
}
