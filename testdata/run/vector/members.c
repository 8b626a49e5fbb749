// Loops that skip elements, and like operations on the members of a struct, on memory that may overlap.
#include <stdio.h>

#define KERNEL __attribute__((noinline)) static
enum { N = 203 };

typedef struct { float x, y, z, w; } Quad;
typedef struct { double re, im; } Pair;

KERNEL void mix(short *to, const short *from, int n) {
    for (int i = 0; i < n; i++)
        to[i] = (from[2 * i] + from[2 * i + 1]) >> 1;
}

KERNEL void spread(unsigned *to, const signed char *from, int n) {
    for (int i = 0; i < n; i++)
        to[i] = from[4 * i + 3] * 77 + (unsigned char)from[4 * i];
}

KERNEL void squares(float *to, const float *from, int n) {
    for (int i = 0; i < n; i++)
        to[i] = from[2 * i] * 0.5f - from[2 * i + 1] / 3;
}

KERNEL void step(Quad *p, const Quad *q, float s) {
    Quad a = *p, b = *q;
    *p = (Quad){a.x + s * b.x, b.y * s + a.y, a.z + b.z * s, a.w + s * b.w};
}

KERNEL void step_in_turn(float *p, const float *q) {
    p[0] -= q[0], p[1] -= q[1], p[2] -= q[2], p[3] -= q[3];
}

KERNEL void divide(Pair *p, const Pair *q) {
    p->re /= q->re;
    p->im /= q->im;
}

static unsigned digest(const void *memory, size_t size) {
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++)
        sum = sum * 31 + ((const unsigned char *)memory)[i];
    return sum;
}

int main(void) {
    static short sound[4 * N];
    static unsigned words[2 * N];
    static float floats[4 * N];
    static Quad quads[2] = {{1, 2, 3, 4}, {0.1f, 0.2f, 0.3f, 0.7f}};
    static Pair pairs[2] = {{1, 2}, {3, 7}};
    for (int to = 0; to <= 2 * N; to += to < 4 ? 1 : 67) {
        for (int i = 0; i < 4 * N; i++)
            floats[i] = sound[i] = words[i / 2] = i * 2654435761u + to;
        mix(sound + to, sound + 1, N);
        spread(words + to / 2, (signed char *)words + 5, N);
        squares(floats + to, floats + 1, N);
        step_in_turn(floats + to, floats + 2);
        step(quads, quads + to % 2, 0.3f);
        divide(pairs, pairs + 1);
        printf("%08x %08x %08x %08x %08x\n", digest(sound, sizeof sound), digest(words, sizeof words),
               digest(floats, sizeof floats), digest(quads, sizeof quads), digest(pairs, sizeof pairs));
    }
}
