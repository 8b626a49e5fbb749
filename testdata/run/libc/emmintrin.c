// SSE2's integer operations, on lanes at and between their extremes.
#include <emmintrin.h>
#include <stdio.h>

enum { COUNT = 12 };
static __m128i inputs[COUNT];

static unsigned long long mix(unsigned long long hash, __m128i v) {
    unsigned long long halves[2];
    _mm_storeu_si128((__m128i *)halves, v);
    hash = (hash ^ halves[0]) * 0x100000001b3 + halves[1];
    return hash ^ hash >> 31;
}

#define SHOW(name, result) do { \
    unsigned long long hash = 0; \
    for (int i = 0; i < COUNT * COUNT; i++) { \
        __m128i x = inputs[i / COUNT], y = inputs[i % COUNT]; \
        hash = mix(hash, result); \
    } \
    printf("%s %016llx\n", name, hash); \
} while (0)
#define BINARY(op) SHOW(#op, _mm_##op(x, y))
#define WITH(op, n) SHOW(#op, _mm_##op(x, n))
#define SHIFT(op, bits) WITH(op##i_epi##bits, i % 70); SHOW(#op, _mm_##op##_epi##bits(x, i % 5 ? _mm_cvtsi32_si128(i % 70) : y))

int main(void) {
    inputs[1] = _mm_set1_epi8(-1);
    inputs[2] = _mm_set1_epi16(-32768);
    inputs[3] = _mm_set1_epi32(0x7fffffff);
    inputs[4] = _mm_set1_epi64x(0x7f80017fff00807f);
    inputs[5] = _mm_set_epi8(1, -2, 3, -4, 5, -6, 7, -8, 9, 10, 11, 12, 127, -128, 15, 16);
    inputs[6] = _mm_set_epi16(300, -300, 255, 256, -129, 128, 0, 32767);
    inputs[7] = _mm_set_epi32(70000, -70000, 5, -32768);
    for (int i = 8; i < COUNT; i++)
        inputs[i] = _mm_set_epi64x(mix(i, inputs[i - 1]), mix(i, inputs[i - 2]));

    BINARY(add_epi8); BINARY(add_epi16); BINARY(add_epi32); BINARY(add_epi64); BINARY(sub_epi8); BINARY(sub_epi16);
    BINARY(sub_epi32); BINARY(sub_epi64); BINARY(mullo_epi16); BINARY(and_si128); BINARY(or_si128);
    BINARY(xor_si128); BINARY(andnot_si128); BINARY(adds_epi8); BINARY(adds_epu8); BINARY(adds_epi16);
    BINARY(adds_epu16); BINARY(subs_epi8); BINARY(subs_epu8); BINARY(subs_epi16); BINARY(subs_epu16);
    BINARY(avg_epu8); BINARY(avg_epu16); BINARY(mulhi_epi16); BINARY(mulhi_epu16); BINARY(mul_epu32);
    BINARY(madd_epi16); BINARY(sad_epu8); BINARY(min_epu8); BINARY(max_epu8); BINARY(min_epi16); BINARY(max_epi16);
    BINARY(cmpeq_epi8); BINARY(cmpeq_epi16); BINARY(cmpeq_epi32); BINARY(cmplt_epi8); BINARY(cmplt_epi16);
    BINARY(cmplt_epi32); BINARY(cmpgt_epi8); BINARY(cmpgt_epi16); BINARY(cmpgt_epi32); BINARY(packs_epi16);
    BINARY(packus_epi16); BINARY(packs_epi32); BINARY(unpacklo_epi8); BINARY(unpacklo_epi16);
    BINARY(unpacklo_epi32); BINARY(unpacklo_epi64); BINARY(unpackhi_epi8); BINARY(unpackhi_epi16);
    BINARY(unpackhi_epi32); BINARY(unpackhi_epi64);
    SHIFT(sll, 16); SHIFT(sll, 32); SHIFT(sll, 64); SHIFT(srl, 16); SHIFT(srl, 32); SHIFT(srl, 64); SHIFT(sra, 16);
    SHIFT(sra, 32);
    WITH(slli_si128, 3); WITH(srli_si128, 9); WITH(bslli_si128, 16); WITH(bsrli_si128, 0);
    WITH(shuffle_epi32, _MM_SHUFFLE(0, 3, 1, 1)); WITH(shufflelo_epi16, 0x1b); WITH(shufflehi_epi16, 0x8d);
    SHOW("insert", _mm_insert_epi16(x, _mm_extract_epi16(y, 5), 2));
    SHOW("scalars", _mm_set_epi64x(_mm_cvtsi128_si64(x) ^ _mm_movemask_epi8(y), _mm_cvtsi128_si32(y)));
    SHOW("low half", _mm_unpacklo_epi8(_mm_move_epi64(x), _mm_loadl_epi64(&y)));
    SHOW("unaligned", _mm_loadu_si128((const __m128i *)((char *)inputs + i)));
    SHOW("store low", (_mm_storel_epi64(&x, y), _mm_load_si128(&x)));
    SHOW("store", (_mm_store_si128(&x, y), _mm_stream_si128(&y, x), y));
    return 0;
}
