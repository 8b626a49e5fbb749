// Omitted middle operands, void pointer arithmetic, local labels and empty barriers.
#include <stdio.h>

#define FIND(array, n, wanted)       \
    ({                               \
        __label__ found;             \
        int at;                      \
        for (at = 0; at < n; at++)   \
            if (array[at] == wanted) \
                goto found;          \
        at = -1;                     \
    found:                           \
        at;                          \
    })

struct message {
    int length;
    char data[0];
};

union number {
    int i;
    float f;
};

int main(void) {
    int values[] = {4, 0, 6}, calls = 0;
    for (int i = 0; i < 3; i++) {
        void *p = values;
        p += i * sizeof(int);
        int with$dollar = values[calls++] ?: -1;
        __asm__ volatile("" : "+r"(with$dollar));
        printf("%d %d %d %d %d\n", with$dollar, *(int *)p, FIND(values, 3, i * 3),
               FIND(values, 3, 4), ((union number)i).i);
    }
    printf("%zu %zu %d\n", sizeof(struct message), __extension__ sizeof(void), '\e');
    return 0;
}
