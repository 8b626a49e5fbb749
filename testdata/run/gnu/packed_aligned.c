// The packed and aligned attributes on types, members and typedefs.
#include <stddef.h>
#include <stdio.h>

struct __attribute__((packed)) header {
    char kind;
    int length;
    double scale;
    short tail;
};

struct member {
    char c;
    int n __attribute__((packed));
    char d __attribute__((aligned(8)));
};

struct both {
    char c;
    long l;
} __attribute__((packed, aligned(4)));

enum __attribute__((packed)) small { ONE = 1, MANY = 200 };

typedef int loose_int __attribute__((aligned(1), may_alias));

int main(void) {
    struct header h[3] = {{1, 2, 3, 4}};
    for (int i = 1; i < 3; i++) {
        h[i] = h[i - 1];
        h[i].length *= 1000;
        h[i].scale /= 4;
        printf("%d %g %d\n", *(loose_int *)((char *)&h[i] + 1), h[i].scale, h[i].tail++);
    }
    printf("%zu %zu %zu %zu %zu\n", sizeof h, sizeof(struct member), offsetof(struct member, n),
           sizeof(struct both), sizeof(enum small));
    return 0;
}
