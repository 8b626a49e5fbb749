/* The allocator under a random mix of sizes and operations: no block may disturb another. */
#include <malloc.h>
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 500 };

static struct {
    unsigned char *data;
    size_t size;
} slots[SLOTS];

static void require(int condition, const char *what) {
    if (!condition) {
        puts(what);
        exit(1);
    }
}

static int filled_with(const unsigned char *data, size_t size, int byte) {
    return size == 0 || (data[0] == (unsigned char)byte && memcmp(data, data + 1, size - 1) == 0);
}

static void churn(int rounds, int max_bits) {
    while (rounds--) {
        int i = rand() % SLOTS, operation = rand() % 4;
        size_t limit = 2 << rand() % max_bits, size = 1 + rand() % limit, alignment = 16;
        unsigned char *data = slots[i].data;
        require(filled_with(data, slots[i].size, i), "a block changed");
        if (operation != 0)
            free(data);
        if (operation == 0) {
            data = realloc(data, size);
            require(filled_with(data, size < slots[i].size ? size : slots[i].size, i), "realloc lost data");
        } else if (operation == 1) {
            data = calloc(size, 1);
            require(filled_with(data, size, 0), "calloc left data");
        } else if (operation == 2) {
            data = malloc(size);
        } else {
            alignment <<= rand() % 6;
            data = aligned_alloc(alignment, size);
        }
        require((uintptr_t)data % alignment == 0 && malloc_usable_size(data) >= size, "misaligned or short");
        slots[i].data = memset(data, i, size);
        slots[i].size = size;
    }
}

int main(void) {
    churn(20000, 7);
    churn(20000, 16);
    churn(20000, 11);

    char *growing = NULL;
    for (size_t size = 1; size < 200 << 20; size *= 3) {
        growing = realloc(growing, size);
        require(size == 1 || growing[size / 3 - 1] == 'x', "growth lost data");
        growing[size - 1] = 'x';
    }
    free(growing);

    volatile size_t huge = SIZE_MAX;
    void *volatile block = malloc(huge);
    printf("%d ", !block && errno == ENOMEM);
    block = calloc(huge / 2, 4);
    printf("%d ", !block);
    block = realloc(slots[0].data, huge - 20);
    printf("%d ", !block);
    block = malloc(0);
    printf("%d %d\n", block != NULL, posix_memalign((void **)&block, 24, 8));
}
