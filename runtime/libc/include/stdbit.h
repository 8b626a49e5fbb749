/* Bit utilities (C23 7.18). */
#ifndef _STDBIT_H
#define _STDBIT_H 1
#include <bits/size.h>
#include <stdint.h>

#define __STDC_VERSION_STDBIT_H__ 202311L
#define __STDC_ENDIAN_LITTLE__ 1234
#define __STDC_ENDIAN_BIG__ 4321
#define __STDC_ENDIAN_NATIVE__ __STDC_ENDIAN_LITTLE__

/* The functions for the type T, whose suffix is s. */
#define __STDBIT_DEFINE(T, s) \
    static __inline__ unsigned stdc_bit_width_##s(T __x) { return __x ? 64 - __builtin_clzll(__x) : 0; } \
    static __inline__ unsigned stdc_leading_zeros_##s(T __x) { return 8 * sizeof __x - stdc_bit_width_##s(__x); } \
    static __inline__ unsigned stdc_leading_ones_##s(T __x) { return stdc_leading_zeros_##s(~__x); } \
    static __inline__ unsigned stdc_trailing_zeros_##s(T __x) { return __x ? __builtin_ctzll(__x) : 8 * sizeof __x; } \
    static __inline__ unsigned stdc_trailing_ones_##s(T __x) { return stdc_trailing_zeros_##s(~__x); } \
    static __inline__ unsigned stdc_first_leading_one_##s(T __x) { return __x ? stdc_leading_zeros_##s(__x) + 1 : 0; } \
    static __inline__ unsigned stdc_first_leading_zero_##s(T __x) { return stdc_first_leading_one_##s(~__x); } \
    static __inline__ unsigned stdc_first_trailing_one_##s(T __x) { return __builtin_ffsll(__x); } \
    static __inline__ unsigned stdc_first_trailing_zero_##s(T __x) { return stdc_first_trailing_one_##s(~__x); } \
    static __inline__ unsigned stdc_count_ones_##s(T __x) { return __builtin_popcountll(__x); } \
    static __inline__ unsigned stdc_count_zeros_##s(T __x) { return stdc_count_ones_##s(~__x); } \
    static __inline__ _Bool stdc_has_single_bit_##s(T __x) { return stdc_count_ones_##s(__x) == 1; } \
    static __inline__ T stdc_bit_floor_##s(T __x) { return __x ? (T)1 << (stdc_bit_width_##s(__x) - 1) : 0; } \
    static __inline__ T stdc_bit_ceil_##s(T __x) { return __x <= 1 ? 1 : stdc_bit_floor_##s(__x - 1) << 1; }

__STDBIT_DEFINE(unsigned char, uc)
__STDBIT_DEFINE(unsigned short, us)
__STDBIT_DEFINE(unsigned, ui)
__STDBIT_DEFINE(unsigned long, ul)
__STDBIT_DEFINE(unsigned long long, ull)

#define __STDBIT_CALL(f, x) \
    _Generic((x), unsigned char: f##_uc, unsigned short: f##_us, unsigned: f##_ui, unsigned long: f##_ul, \
             unsigned long long: f##_ull)(x)

#define stdc_leading_zeros(x) __STDBIT_CALL(stdc_leading_zeros, x)
#define stdc_leading_ones(x) __STDBIT_CALL(stdc_leading_ones, x)
#define stdc_trailing_zeros(x) __STDBIT_CALL(stdc_trailing_zeros, x)
#define stdc_trailing_ones(x) __STDBIT_CALL(stdc_trailing_ones, x)
#define stdc_first_leading_zero(x) __STDBIT_CALL(stdc_first_leading_zero, x)
#define stdc_first_leading_one(x) __STDBIT_CALL(stdc_first_leading_one, x)
#define stdc_first_trailing_zero(x) __STDBIT_CALL(stdc_first_trailing_zero, x)
#define stdc_first_trailing_one(x) __STDBIT_CALL(stdc_first_trailing_one, x)
#define stdc_count_zeros(x) __STDBIT_CALL(stdc_count_zeros, x)
#define stdc_count_ones(x) __STDBIT_CALL(stdc_count_ones, x)
#define stdc_has_single_bit(x) __STDBIT_CALL(stdc_has_single_bit, x)
#define stdc_bit_width(x) __STDBIT_CALL(stdc_bit_width, x)
#define stdc_bit_floor(x) __STDBIT_CALL(stdc_bit_floor, x)
#define stdc_bit_ceil(x) __STDBIT_CALL(stdc_bit_ceil, x)
#endif
