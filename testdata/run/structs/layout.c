// Sizes, alignments and offsets of structures and unions.
#include <stddef.h>
#include <stdio.h>

struct padded {
    char a;
    double b;
    short c;
};

struct nested {
    char a;
    struct padded b[2];
    char c;
};

struct extended {
    int a;
    long double b;
    char c;
};

struct overlaid {
    char a;

    union {
        char bytes[5];
        int word;
    } b;

    char c;
};

struct bytes {
    char a, b[3], c;
};

#define SHOW(T) \
    printf("%s: %zu %zu %zu %zu\n", #T, sizeof(T), _Alignof(T), offsetof(T, b), offsetof(T, c))

int main(void) {
    SHOW(struct padded);
    SHOW(struct nested);
    SHOW(struct extended);
    SHOW(struct overlaid);
    SHOW(struct bytes);
    printf("%zu\n", offsetof(struct nested, b[1].c));
    return 0;
}
