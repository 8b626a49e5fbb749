/* SSE2's operations on 128-bit integer vectors, in plain C, for the libraries
   that include this header on any x86-64. They give the processor's results but
   not its speed, so __SSE2__ is not defined: a program that tests for it keeps
   its scalar code. The floating-point and MMX operations are absent. */
#ifndef _EMMINTRIN_H
#define _EMMINTRIN_H 1

typedef long long __m128i __attribute__((__vector_size__(16), __may_alias__));

typedef union {
    __m128i __all;
    signed char __i8[16];
    unsigned char __u8[16];
    short __i16[8];
    unsigned short __u16[8];
    int __i32[4];
    unsigned __u32[4];
    long long __i64[2];
    unsigned long long __u64[2];
} __mm_lanes;

#define _MM_SHUFFLE(d, c, b, a) ((d) << 6 | (c) << 4 | (b) << 2 | (a))

/* Defines a function whose result has value in each lane __i of the view out.
   __N is the number of lanes, and __a and __b are the operands' lanes. */
#define __MM_DEFINE(name, params, x, y, out, value)                  \
    static __inline__ __m128i name params {                          \
        __mm_lanes __a, __b, __r;                                    \
        enum { __N = sizeof __r.out / sizeof __r.out[0] };           \
        int __i;                                                     \
        __a.__all = x;                                               \
        __b.__all = y;                                               \
        (void)__a, (void)__b;                                        \
        for (__i = 0; __i < __N; __i++)                              \
            __r.out[__i] = (value);                                  \
        return __r.__all;                                            \
    }
#define __MM_BINARY(name, out, value) __MM_DEFINE(name, (__m128i __x, __m128i __y), __x, __y, out, value)
#define __MM_WITH_INT(name, out, value) __MM_DEFINE(name, (__m128i __x, int __n), __x, __x, out, value)
#define __MM_A(view) __a.view[__i]
#define __MM_B(view) __b.view[__i]

static __inline__ int __mm_clamp(int __x, int __least, int __most) {
    return __x < __least ? __least : __x > __most ? __most : __x;
}

/* Making, loading and storing. */

static __inline__ __m128i _mm_set_epi64x(long long __high, long long __low) {
    __mm_lanes __r;
    __r.__i64[0] = __low;
    __r.__i64[1] = __high;
    return __r.__all;
}
static __inline__ __m128i _mm_setzero_si128(void) { return _mm_set_epi64x(0, 0); }

#define __MM_SPLAT(name, type, out) __MM_DEFINE(name, (type __x), _mm_setzero_si128(), __a.__all, out, __x)
__MM_SPLAT(_mm_set1_epi8, char, __i8)
__MM_SPLAT(_mm_set1_epi16, short, __i16)
__MM_SPLAT(_mm_set1_epi32, int, __i32)
__MM_SPLAT(_mm_set1_epi64x, long long, __i64)

#define __MM_LIST(type, ...) (__extension__(__m128i)(type __attribute__((__vector_size__(16)))){__VA_ARGS__})
#define _mm_setr_epi8(...) __MM_LIST(char, __VA_ARGS__)
#define _mm_setr_epi16(...) __MM_LIST(short, __VA_ARGS__)
#define _mm_setr_epi32(...) __MM_LIST(int, __VA_ARGS__)
#define _mm_set_epi8(p, o, n, m, l, k, j, i, h, g, f, e, d, c, b, a) _mm_setr_epi8(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
#define _mm_set_epi16(h, g, f, e, d, c, b, a) _mm_setr_epi16(a, b, c, d, e, f, g, h)
#define _mm_set_epi32(d, c, b, a) _mm_setr_epi32(a, b, c, d)

static __inline__ __m128i _mm_cvtsi32_si128(int __x) { return _mm_set_epi64x(0, (unsigned)__x); }
static __inline__ __m128i _mm_cvtsi64_si128(long long __x) { return _mm_set_epi64x(0, __x); }
static __inline__ int _mm_cvtsi128_si32(__m128i __x) { return (int)__x[0]; }
static __inline__ long long _mm_cvtsi128_si64(__m128i __x) { return __x[0]; }
static __inline__ __m128i _mm_move_epi64(__m128i __x) { return _mm_set_epi64x(0, __x[0]); }

static __inline__ __m128i _mm_loadu_si128(const __m128i *__p) {
    __m128i __x;
    __builtin_memcpy(&__x, __p, 16);
    return __x;
}
static __inline__ __m128i _mm_loadl_epi64(const __m128i *__p) {
    long long __low;
    __builtin_memcpy(&__low, __p, 8);
    return _mm_cvtsi64_si128(__low);
}
static __inline__ __m128i _mm_load_si128(const __m128i *__p) { return *__p; }
static __inline__ void _mm_store_si128(__m128i *__p, __m128i __x) { *__p = __x; }
static __inline__ void _mm_stream_si128(__m128i *__p, __m128i __x) { *__p = __x; }
static __inline__ void _mm_storeu_si128(__m128i *__p, __m128i __x) { __builtin_memcpy(__p, &__x, 16); }
static __inline__ void _mm_storel_epi64(__m128i *__p, __m128i __x) { __builtin_memcpy(__p, &__x, 8); }

/* Arithmetic, logic and comparison. */

#define __MM_OPERATOR(name, view, op) __MM_BINARY(name, view, __MM_A(view) op __MM_B(view))
__MM_OPERATOR(_mm_add_epi8, __u8, +)
__MM_OPERATOR(_mm_add_epi16, __u16, +)
__MM_OPERATOR(_mm_add_epi32, __u32, +)
__MM_OPERATOR(_mm_add_epi64, __u64, +)
__MM_OPERATOR(_mm_sub_epi8, __u8, -)
__MM_OPERATOR(_mm_sub_epi16, __u16, -)
__MM_OPERATOR(_mm_sub_epi32, __u32, -)
__MM_OPERATOR(_mm_sub_epi64, __u64, -)
__MM_OPERATOR(_mm_mullo_epi16, __i16, *)
__MM_OPERATOR(_mm_and_si128, __u64, &)
__MM_OPERATOR(_mm_or_si128, __u64, |)
__MM_OPERATOR(_mm_xor_si128, __u64, ^)
__MM_BINARY(_mm_andnot_si128, __u64, ~__MM_A(__u64) & __MM_B(__u64))

#define __MM_SATURATING(name, view, op, least, most) __MM_BINARY(name, view, __mm_clamp(__MM_A(view) op __MM_B(view), least, most))
__MM_SATURATING(_mm_adds_epi8, __i8, +, -128, 127)
__MM_SATURATING(_mm_adds_epu8, __u8, +, 0, 255)
__MM_SATURATING(_mm_adds_epi16, __i16, +, -32768, 32767)
__MM_SATURATING(_mm_adds_epu16, __u16, +, 0, 65535)
__MM_SATURATING(_mm_subs_epi8, __i8, -, -128, 127)
__MM_SATURATING(_mm_subs_epu8, __u8, -, 0, 255)
__MM_SATURATING(_mm_subs_epi16, __i16, -, -32768, 32767)
__MM_SATURATING(_mm_subs_epu16, __u16, -, 0, 65535)

__MM_BINARY(_mm_avg_epu8, __u8, (__MM_A(__u8) + __MM_B(__u8) + 1) >> 1)
__MM_BINARY(_mm_avg_epu16, __u16, (__MM_A(__u16) + __MM_B(__u16) + 1) >> 1)
__MM_BINARY(_mm_mulhi_epi16, __i16, __MM_A(__i16) * __MM_B(__i16) >> 16)
__MM_BINARY(_mm_mulhi_epu16, __u16, (unsigned)__MM_A(__u16) * __MM_B(__u16) >> 16)
__MM_BINARY(_mm_mul_epu32, __u64, (unsigned long long)__a.__u32[2 * __i] * __b.__u32[2 * __i])
__MM_BINARY(_mm_madd_epi16, __u32, (unsigned)(__a.__i16[2 * __i] * __b.__i16[2 * __i]) + __a.__i16[2 * __i + 1] * __b.__i16[2 * __i + 1])

static __inline__ int __mm_distance(const unsigned char *__p, const unsigned char *__q) {
    int __sum = 0, __i;
    for (__i = 0; __i < 8; __i++)
        __sum += __p[__i] > __q[__i] ? __p[__i] - __q[__i] : __q[__i] - __p[__i];
    return __sum;
}
__MM_BINARY(_mm_sad_epu8, __u64, __mm_distance(__a.__u8 + 8 * __i, __b.__u8 + 8 * __i))

#define __MM_EXTREME(name, view, op) __MM_BINARY(name, view, __MM_A(view) op __MM_B(view) ? __MM_A(view) : __MM_B(view))
__MM_EXTREME(_mm_min_epu8, __u8, <)
__MM_EXTREME(_mm_max_epu8, __u8, >)
__MM_EXTREME(_mm_min_epi16, __i16, <)
__MM_EXTREME(_mm_max_epi16, __i16, >)

#define __MM_COMPARISONS(bits)                                                           \
    __MM_BINARY(_mm_cmpeq_epi##bits, __i##bits, -(__MM_A(__i##bits) == __MM_B(__i##bits))) \
    __MM_BINARY(_mm_cmplt_epi##bits, __i##bits, -(__MM_A(__i##bits) < __MM_B(__i##bits)))  \
    __MM_BINARY(_mm_cmpgt_epi##bits, __i##bits, -(__MM_A(__i##bits) > __MM_B(__i##bits)))
__MM_COMPARISONS(8)
__MM_COMPARISONS(16)
__MM_COMPARISONS(32)

/* Shifts. A count beyond the width of a lane shifts everything out. */

#define __MM_SHIFT(name, bits, view, value)                                   \
    __MM_WITH_INT(name##i_epi##bits, view, value)                             \
    static __inline__ __m128i name##_epi##bits(__m128i __x, __m128i __n) {    \
        return name##i_epi##bits(__x, __n[0] & ~63 ? 64 : (int)__n[0]);       \
    }
#define __MM_LOGICAL_SHIFTS(bits)                                                            \
    __MM_SHIFT(_mm_sll, bits, __u##bits, (unsigned)__n < bits ? __MM_A(__u##bits) << __n : 0) \
    __MM_SHIFT(_mm_srl, bits, __u##bits, (unsigned)__n < bits ? __MM_A(__u##bits) >> __n : 0)
__MM_LOGICAL_SHIFTS(16)
__MM_LOGICAL_SHIFTS(32)
__MM_LOGICAL_SHIFTS(64)
__MM_SHIFT(_mm_sra, 16, __i16, __MM_A(__i16) >> ((unsigned)__n < 16 ? __n : 15))
__MM_SHIFT(_mm_sra, 32, __i32, __MM_A(__i32) >> ((unsigned)__n < 32 ? __n : 31))
__MM_WITH_INT(_mm_slli_si128, __u8, __i >= __n ? __a.__u8[__i - __n] : 0)
__MM_WITH_INT(_mm_srli_si128, __u8, __i + __n < __N ? __a.__u8[__i + __n] : 0)
#define _mm_bslli_si128 _mm_slli_si128
#define _mm_bsrli_si128 _mm_srli_si128

/* Moving lanes. */

#define __MM_PACK(name, out, in, least, most) \
    __MM_BINARY(name, out, __mm_clamp(__i < __N / 2 ? __a.in[__i] : __b.in[__i - __N / 2], least, most))
__MM_PACK(_mm_packs_epi16, __i8, __i16, -128, 127)
__MM_PACK(_mm_packus_epi16, __u8, __i16, 0, 255)
__MM_PACK(_mm_packs_epi32, __i16, __i32, -32768, 32767)

#define __MM_UNPACKS(bits)                                                                                   \
    __MM_BINARY(_mm_unpacklo_epi##bits, __u##bits, __i & 1 ? __b.__u##bits[__i / 2] : __a.__u##bits[__i / 2]) \
    __MM_BINARY(_mm_unpackhi_epi##bits, __u##bits, __i & 1 ? __b.__u##bits[(__N + __i) / 2] : __a.__u##bits[(__N + __i) / 2])
__MM_UNPACKS(8)
__MM_UNPACKS(16)
__MM_UNPACKS(32)
__MM_UNPACKS(64)

__MM_WITH_INT(_mm_shuffle_epi32, __u32, __a.__u32[__n >> 2 * __i & 3])
__MM_WITH_INT(_mm_shufflelo_epi16, __u16, __a.__u16[__i < 4 ? __n >> 2 * __i & 3 : __i])
__MM_WITH_INT(_mm_shufflehi_epi16, __u16, __a.__u16[__i < 4 ? __i : 4 + (__n >> 2 * (__i - 4) & 3)])
__MM_DEFINE(_mm_insert_epi16, (__m128i __x, int __lane, int __n), __x, __x, __i16, __i == (__n & 7) ? __lane : __MM_A(__i16))

static __inline__ int _mm_extract_epi16(__m128i __x, int __n) {
    return (unsigned short)(__x[__n >> 2 & 1] >> 16 * (__n & 3));
}
static __inline__ int _mm_movemask_epi8(__m128i __x) {
    int __mask = 0, __i;
    for (__i = 0; __i < 16; __i++)
        __mask |= (int)(__x[__i / 8] >> (__i % 8 * 8 + 7) & 1) << __i;
    return __mask;
}

#endif
