// Unions, packed, empty, nested and over-aligned structures as arguments and results.
#include <stdio.h>

typedef union {
    float f[4];
    int i;
} Overlay;

typedef struct __attribute__((packed)) {
    char c;
    long l;
} Packed;

typedef struct {
} Empty;

typedef struct {
    struct {
        float x;
    } inner[2];
} Nested;

typedef struct {
    _Alignas(32) int n;
} Aligned;

__attribute__((noinline)) Overlay mix(Empty e, Overlay o, Packed p, Aligned a, Nested n) {
    o.f[3] += p.c + p.l + a.n + n.inner[1].x + sizeof e;
    o.i++;
    return o;
}

__attribute__((noinline)) Packed pack(Nested n, Empty e, int k) {
    return (Packed){n.inner[0].x, k + sizeof e};
}

int main(void) {
    Overlay o = {{0}};
    for (int i = 0; i < 3; i++) {
        Nested n = {{{i}, {0.5}}};
        o = mix((Empty){}, o, pack(n, (Empty){}, 100), (Aligned){1000}, n);
        printf("%d %g\n", o.i, o.f[3]);
    }
    return 0;
}
