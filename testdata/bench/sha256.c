// SHA-256 of a generated message, with the constants derived from the primes.
// quick: 17000
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define ROTATE(x, n) ((x) >> (n) | (x) << (32 - (n)))
static uint32_t round_constant[64], state[8];

// The first 32 fractional bits of a square or cube root, by Newton's method.
static uint32_t root_bits(int n, int degree) {
    double x = n;
    for (int i = 0; i < 40; i++)
        x = ((degree - 1) * x + n / (degree == 2 ? x : x * x)) / degree;
    return (uint32_t)((x - (int)x) * 4294967296.0);
}

static void initialise(void) {
    for (int n = 2, found = 0; found < 64; n++) {
        int divisor = 2;
        while (n % divisor)
            divisor++;
        if (divisor < n)
            continue;
        if (found < 8)
            state[found] = root_bits(n, 2);
        round_constant[found++] = root_bits(n, 3);
    }
}

static void compress(const uint8_t *block) {
    uint32_t w[64];
    for (int i = 0; i < 16; i++, block += 4)
        w[i] = (uint32_t)block[0] << 24 | block[1] << 16 | block[2] << 8 | block[3];
    for (int i = 16; i < 64; i++) {
        uint32_t x = w[i - 15], y = w[i - 2];
        w[i] = w[i - 16] + (ROTATE(x, 7) ^ ROTATE(x, 18) ^ x >> 3) + w[i - 7] +
               (ROTATE(y, 17) ^ ROTATE(y, 19) ^ y >> 10);
    }
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
    for (int i = 0; i < 64; i++) {
        uint32_t t1 = h + (ROTATE(e, 6) ^ ROTATE(e, 11) ^ ROTATE(e, 25)) + ((e & f) ^ (~e & g)) +
                      round_constant[i] + w[i];
        uint32_t t2 =
            (ROTATE(a, 2) ^ ROTATE(a, 13) ^ ROTATE(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        h = g;
        g = f;
        f = e;
        e = d + t1;
        d = c;
        c = b;
        b = a;
        a = t1 + t2;
    }
    uint32_t result[8] = {a, b, c, d, e, f, g, h};
    for (int i = 0; i < 8; i++)
        state[i] += result[i];
}

int main(int argc, char **argv) {
    int blocks = argc > 1 ? atoi(argv[1]) : 1200000;
    uint8_t block[64] = {0};
    initialise();
    for (int i = 0; i < blocks; i++) {
        block[i % 64] += i / 64 + 1;
        compress(block);
    }
    uint8_t padding[64] = {0x80};
    for (int i = 0; i < 8; i++)
        padding[63 - i] = (uint64_t)blocks * 512 >> 8 * i;
    compress(padding);
    for (int i = 0; i < 8; i++)
        printf("%08x", state[i]);
    putchar('\n');
    return 0;
}
