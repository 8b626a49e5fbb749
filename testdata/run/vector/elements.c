// Loops over elements of every width, with counts around the size of a vector.
#include <stdio.h>
#include <stdlib.h>

#define N 200
static unsigned char pixels[N], other[N], bytes[N];
static short samples[N];
static int ints[N];
static long longs[N];

static unsigned long digest(const void *p, size_t size) {
    unsigned long hash = 5381;
    for (const unsigned char *byte = p; size--; byte++)
        hash = hash * 33 + *byte;
    return hash;
}

void brighten(int n) {
    for (int i = 0; i < n; i++) {
        int level = pixels[i] + 90;
        bytes[i] = level > 255 ? 255 : level;
    }
}

void blend(size_t n) {
    for (size_t i = 0; i < n; i++)
        bytes[i] = (bytes[i] + other[i] + 1) / 2;
}

void threshold(int n) {
    for (int i = 0; i < n; i++) {
        if (pixels[i] > 250)
            bytes[i] ^= 0x80;
        else
            bytes[i] += i;
    }
}

void amplify(short *to, const signed char *from, const signed char *end) {
    while (from < end)
        *to++ = *from++ * 300 >> 2;
}

void digits(unsigned n) {
    for (unsigned i = 0; i < n; i++)
        ints[i] = samples[i] * 1001 / 7 + samples[i] % 10 + (pixels[i] << (i & 15));
}

void widen(int n) {
    for (int i = n - 1; i >= 0; i--)
        longs[i] += (long)ints[i] * ints[n - 1 - i] - (longs[i] >> 3);
}

void smooth(int n) {
    for (int i = 1; i < n - 1; i++)
        samples[i] = (pixels[i - 1] + 2 * pixels[i] + pixels[i + 1]) / 4;
}

int main(void) {
    static const int counts[] = {0, 1, 3, 4, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 129, N};
    for (int i = 0; i < N; i++)
        pixels[i] = i * 89 + 7, other[i] = i * i;
    for (size_t k = 0; k < sizeof counts / sizeof *counts; k++) {
        int n = counts[k];
        brighten(n), blend(n), threshold(n);
        amplify(samples, (signed char *)bytes, (signed char *)bytes + n);
        digits(n), widen(n), smooth(n);
        printf("%3d %016lx %016lx %016lx %016lx\n", n, digest(bytes, sizeof bytes), digest(samples, sizeof samples),
               digest(ints, sizeof ints), digest(longs, sizeof longs));
    }
    return 0;
}
