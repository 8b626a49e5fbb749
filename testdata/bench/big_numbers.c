// Factorials and their squares in base 10^9 arithmetic.
// quick: 3
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BASE 1000000000u

typedef struct {
    int length;
    uint32_t limb[1600];
} Big;

static void multiply_small(Big *n, uint32_t factor) {
    uint64_t carry = 0;
    for (int i = 0; i < n->length; i++) {
        carry += (uint64_t)n->limb[i] * factor;
        n->limb[i] = carry % BASE;
        carry /= BASE;
    }
    if (carry)
        n->limb[n->length++] = carry;
}

static void multiply(Big *out, const Big *a, const Big *b) {
    memset(out, 0, sizeof *out);
    for (int i = 0; i < a->length; i++) {
        uint64_t carry = 0;
        for (int j = 0; j < b->length; j++) {
            carry += out->limb[i + j] + (uint64_t)a->limb[i] * b->limb[j];
            out->limb[i + j] = carry % BASE;
            carry /= BASE;
        }
        out->limb[i + b->length] = carry;
    }
    out->length = a->length + b->length;
}

static uint32_t divide_small(Big *n, uint32_t divisor) {
    uint64_t rest = 0;
    for (int i = n->length - 1; i >= 0; i--) {
        rest = rest * BASE + n->limb[i];
        n->limb[i] = rest / divisor;
        rest %= divisor;
    }
    return rest;
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 230;
    long digits = 0, remainders = 0;
    for (int r = 0; r < rounds; r++) {
        Big factorial = {1, {1}}, square;
        for (int k = 2; k <= 1500 + r % 300; k++)
            multiply_small(&factorial, k);
        multiply(&square, &factorial, &factorial);
        remainders += divide_small(&square, 1000003 + r);
        for (int i = 0; i < square.length; i++)
            for (uint32_t v = square.limb[i]; v; v /= 10)
                digits += v % 10;
    }
    printf("digit sum %ld, remainders %ld\n", digits, remainders);
    return 0;
}
