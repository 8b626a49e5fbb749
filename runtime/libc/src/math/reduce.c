/*
 * Payne and Hanek's reduction of an angle of any size. Only the fraction of
 * x/(2 pi) matters, and only a window of the bits of 1/(2 pi) contributes to it.
 */
#include "extended.h"
#include "turn_table.h"

typedef unsigned __int128 uint128;

enum { WINDOW_WORDS = 4, BINARY_POINT = 128 };

/* Returns the 64 bits of the table that start at the given bit. */
static unsigned long inverse_turn_bits(int start) {
    const unsigned long *word = &inverse_turn[start / 64];
    int shift = start % 64;
    return shift == 0 ? word[0] : word[0] << shift | word[1] >> (64 - shift);
}

static void shift_left(unsigned long *words, int count) {
    for (int i = 0; i < WINDOW_WORDS - 1; i++)
        words[i] = words[i] << count | words[i + 1] >> (64 - count);
    words[WINDOW_WORDS - 1] <<= count;
}

/* Returns a fraction of a turn, below 1/2 and with its most significant word first, in radians. */
static long double to_radians(const unsigned long *fraction) {
    int skip = fraction[0] == 0;
    unsigned long hi = fraction[skip], lo = fraction[skip + 1];
    int zeros = __builtin_clzl(hi | 1);
    if (zeros > 0) {
        hi = hi << zeros | lo >> (64 - zeros);
        lo = lo << zeros | fraction[skip + 2] >> (64 - zeros);
    }
    uint128 product = (uint128)hi * turn[0] + ((uint128)hi * turn[1] >> 64) + ((uint128)lo * turn[0] >> 64);
    long double sum = (unsigned long)(product >> 64) + (unsigned long)product * 0x1p-64L;
    return __x87_scale(sum, -61 - zeros - 64 * skip);
}

/*
 * Writes a finite x, at least 2^-60 in magnitude, as a whole number of steps of
 * 2 pi/2^bits and a rest within half a step of zero. Returns the rest, and
 * stores the steps modulo 2^bits.
 */
long double __reduce_angle(long double x, int bits, int *steps) {
    int exponent;
    unsigned long significand = unpack(x, &exponent);
    unsigned long fraction[WINDOW_WORDS];
    uint128 product = 0;
    for (int i = WINDOW_WORDS - 1; i >= 0; i--) {
        unsigned long window = inverse_turn_bits(BINARY_POINT + exponent - 63 + 64 * i);
        product = (uint128)significand * window + (product >> 64);
        fraction[i] = product;
    }

    int whole = fraction[0] >> (64 - bits);
    shift_left(fraction, bits);
    int past_half = fraction[0] >> 63;
    if (past_half) {
        for (int i = 0; i < WINDOW_WORDS; i++)
            fraction[i] = ~fraction[i];
    }
    long double rest = to_radians(fraction) / (1 << bits);

    *steps = (x < 0 ? -(whole + past_half) : whole + past_half) & ((1 << bits) - 1);
    return past_half != (x < 0) ? -rest : rest;
}
