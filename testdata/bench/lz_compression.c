// LZ77 compression with hash chains, and decompression of the result.
// quick: 3
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 60000, HASH_SIZE = 4096, MIN_MATCH = 3, MAX_MATCH = 130, MAX_TRIES = 16 };

static unsigned char text[SIZE], packed[2 * SIZE], unpacked[SIZE];
static int head[HASH_SIZE], previous[SIZE];

// Literals are 7-bit bytes; a match is a length with the top bit set and a 16-bit distance.
static int compress(const unsigned char *in, int n, unsigned char *out) {
    int length = 0;
    memset(head, -1, sizeof head);
    for (int at = 0; at < n;) {
        int best = 0, distance = 0;
        if (at + MIN_MATCH <= n) {
            unsigned h = (in[at] * 961 + in[at + 1] * 31 + in[at + 2]) % HASH_SIZE;
            int tries = MAX_TRIES;
            for (int from = head[h]; from >= 0 && tries--; from = previous[from]) {
                int k = 0;
                while (k < MAX_MATCH && at + k < n && in[from + k] == in[at + k])
                    k++;
                if (k > best) {
                    best = k;
                    distance = at - from;
                }
            }
            previous[at] = head[h];
            head[h] = at;
        }
        if (best < MIN_MATCH) {
            out[length++] = in[at++];
            continue;
        }
        out[length++] = 0x80 | (best - MIN_MATCH);
        out[length++] = distance >> 8;
        out[length++] = distance;
        at += best;
    }
    return length;
}

static void decompress(const unsigned char *in, const unsigned char *end, unsigned char *out) {
    while (in < end) {
        if (*in < 0x80) {
            *out++ = *in++;
            continue;
        }
        const unsigned char *from = out - (in[1] << 8 | in[2]);
        for (int n = (*in & 0x7f) + MIN_MATCH; n > 0; n--)
            *out++ = *from++;
        in += 3;
    }
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 270;
    const char *words[] = {"the ", "river ", "runs ",    "under ",
                           "a ",   "stone ", "bridge, ", "slowly.\n"};
    unsigned seed = 5;
    long total = 0;
    int intact = 0;
    for (int r = 0; r < rounds; r++) {
        for (int n = 0; n < SIZE;) {
            seed = seed * 214013 + 2531011;
            for (const char *c = words[seed >> 29]; *c && n < SIZE; c++)
                text[n++] = *c;
        }
        int length = compress(text, SIZE, packed);
        decompress(packed, packed + length, unpacked);
        total += length;
        intact += memcmp(text, unpacked, SIZE) == 0;
    }
    printf("%ld bytes packed, %d round trips\n", total, intact);
    return 0;
}
