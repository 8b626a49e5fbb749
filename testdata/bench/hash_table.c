// Counts generated words in a growing, chained hash table.
// quick: 37000
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry {
    struct entry *next;
    char *word;
    int count;
};

struct table {
    struct entry **buckets;
    size_t size, used;
};

static size_t hash(const char *s) {
    size_t h = 5381;
    while (*s)
        h = h * 33 + (unsigned char)*s++;
    return h;
}

static void grow(struct table *t) {
    size_t size = t->size * 2 + 1;
    struct entry **buckets = calloc(size, sizeof *buckets);
    for (size_t i = 0; i < t->size; i++) {
        while (t->buckets[i]) {
            struct entry *e = t->buckets[i];
            size_t slot = hash(e->word) % size;
            t->buckets[i] = e->next;
            e->next = buckets[slot];
            buckets[slot] = e;
        }
    }
    free(t->buckets);
    t->buckets = buckets;
    t->size = size;
}

static struct entry *intern(struct table *t, const char *word) {
    if (t->used >= t->size)
        grow(t);
    struct entry **head = &t->buckets[hash(word) % t->size];
    for (struct entry *e = *head; e; e = e->next)
        if (strcmp(e->word, word) == 0)
            return e;
    struct entry *e = malloc(sizeof *e);
    e->word = strcpy(malloc(strlen(word) + 1), word);
    e->count = 0;
    e->next = *head;
    t->used++;
    return *head = e;
}

int main(int argc, char **argv) {
    int words = argc > 1 ? atoi(argv[1]) : 2400000;
    const char *syllables[] = {"ka", "lo", "min", "ter", "su", "pra", "e", "don"};
    struct table table = {0};
    struct entry *commonest = NULL;
    unsigned long seed = 1;
    for (int i = 0; i < words; i++) {
        char word[32] = "";
        seed = seed * 6364136223846793005 + 1;
        for (int s = 0; s < 2 + i % 4; s++)
            strcat(word, syllables[seed >> (40 + 3 * s) & 7]);
        struct entry *e = intern(&table, word);
        e->count++;
        if (!commonest || e->count > commonest->count)
            commonest = e;
    }
    printf("%zu distinct, \"%s\" %d times\n", table.used, commonest->word, commonest->count);
    return 0;
}
