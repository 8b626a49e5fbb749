// Flexible array members on the heap and with a static initialiser.
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

struct packet {
    int length;
    char kind;
    short data[];
};
static struct packet fixed = {3, 'f', {7, 8, 9}};
static int after = 55;

static int total(const struct packet *p) {
    int sum = p->kind;
    for (int i = 0; i < p->length; i++)
        sum += p->data[i];
    return sum;
}

int main(void) {
    for (int n = 0; n < 9; n += 4) {
        struct packet *p = malloc(sizeof *p + n * sizeof(short));
        *p = (struct packet){n, 1};
        for (int i = 0; i < n; i++)
            p->data[i] = i * i;
        printf("%d\n", total(p));
        free(p);
    }
    printf("%d %d %zu %zu\n", total(&fixed), after, sizeof fixed, offsetof(struct packet, data));
    return 0;
}
