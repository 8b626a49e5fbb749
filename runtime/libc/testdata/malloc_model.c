/* Checks the allocator against a model: a table of the live blocks and their contents.

   Usage: malloc_model SEED HEAPS. Most of what can go wrong does so at the end of a
   young heap, so the allocator is included here, and started afresh for each sequence.
   The sequences aim at its borders: those between size classes, and the end of the region. */
#include "src/malloc.c"

int printf(const char *, ...), atoi(const char *), memcmp(const void *, const void *, size_t);
void exit(int);

enum { SLOTS = 12, STEPS = 60, PAGE = 4096, DENSE_LIMIT = 1 << 20, SPARSE_STEP = 1 << 20 };

typedef struct {
    unsigned char *data;
    size_t size; /* all that is usable */
    int byte;
} slot;

static slot slots[SLOTS];
static unsigned long state;
static int sequence, step;

static size_t below(size_t limit) {
    state = state * 6364136223846793005 + 1442695040888963407;
    return (state >> 33) % limit;
}

static void require(int condition, const char *what) {
    if (!condition) {
        printf("sequence %d, step %d: %s\n", sequence, step, what);
        exit(1);
    }
}

/* A large block is written and checked only on one page in each SPARSE_STEP. */
static size_t piece(size_t at, size_t size) {
    size_t most = at < DENSE_LIMIT ? SPARSE_STEP : PAGE;
    return size - at < most ? size - at : most;
}

static int holds(const unsigned char *data, size_t size, int byte) {
    for (size_t at = 0; at < size; at += SPARSE_STEP)
        if (data[at] != byte || memcmp(data + at, data + at + 1, piece(at, size) - 1))
            return 0;
    return 1;
}

static size_t near(size_t border) {
    size_t size = border + below(2 * GRANULE + 1);
    return size > GRANULE ? size - GRANULE : 0;
}

static size_t pick_size(void) {
    size_t left = (region_end - region) * GRANULE, leave = below(2 * SMALL_BYTES);
    switch (below(9)) {
    case 0: return below(SMALL_BYTES);
    case 1: return near(SMALL_BYTES);
    case 2: return near((4 + below(4)) << (8 + below(8))); /* between bins */
    case 3: return below(2UL << below(18));
    case 4: return near(left);
    case 5: return left > leave ? left - leave : leave;
    case 6: return below(200) ? near(slots[below(SLOTS)].size) : near(HUGE_BYTES);
    }
    size_t first = below(SMALL_LIMIT); /* take a chunk that waits on a list */
    for (size_t i = 0; i < SMALL_LIMIT; i++) {
        size_t size = (first + i) % SMALL_LIMIT;
        if (small[size])
            return size * GRANULE - HEADER;
    }
    return below(64);
}

static void admit(slot *s, unsigned char *data, size_t size, size_t alignment) {
    require(data != NULL, "no memory");
    require((size_t)data % alignment == 0, "misaligned");
    *s = (slot){data, malloc_usable_size(data), below(4) ? 1 + below(255) : 0};
    require(s->size >= size, "too short");
    for (slot *other = slots; other < slots + SLOTS; other++)
        require(other == s || other->data + other->size <= data || data + s->size <= other->data, "overlap");
    for (size_t at = 0; at < s->size; at += SPARSE_STEP)
        memset(data + at, s->byte, piece(at, s->size));
}

static void discard(slot *s) {
    require(holds(s->data, s->size, s->byte), "a block changed");
    free(s->data);
    *s = (slot){0};
}

static void replace(slot *s) {
    size_t operation = below(6), alignment = GRANULE;
    if (operation > 0)
        discard(s);
    size_t size = pick_size();
    unsigned char *data;
    switch (operation) {
    case 0:
        data = realloc(s->data, size += !size);
        require(data && holds(data, size < s->size ? size : s->size, s->byte), "realloc lost data");
        break;
    case 1:
        data = calloc(size, 1);
        require(data && holds(data, size, 0), "calloc left data");
        break;
    case 2:
        alignment <<= below(10);
        data = aligned_alloc(alignment, size);
        break;
    case 3: return;
    default: data = malloc(size);
    }
    admit(s, data, size, alignment);
}

/* Empties the heap, which must then be one free run, and takes it back with calloc. */
static void drain(void) {
    for (slot *s = slots; s < slots + SLOTS; s++)
        discard(s);
    sweep();
    require(region == heap && region_end == heap_end(), "space was lost");
    size_t size = heap_bytes > HEADER ? heap_bytes - HEADER : 0;
    require(holds(calloc(size, 1), size, 0), "calloc left data");
}

/* Abandons the heap. The next one starts where it ends. */
static void restart(void) {
    heap = region = region_end = untouched = NULL;
    heap_bytes = 0;
    sweep();
}

int main(int argc, char **argv) {
    state = atoi(argv[1]);
    for (sequence = 0; sequence < atoi(argv[2]); sequence++) {
        int steps = 1 + below(sequence % 50 ? STEPS : 20 * STEPS), used = 2 + below(SLOTS - 1);
        for (step = 0; step < steps; step++)
            replace(&slots[below(used)]);
        drain();
        restart();
    }
}
