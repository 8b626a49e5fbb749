// The functions of stdbit.h, in each width.
// flags: -std=c23
// oracle: none
#include <stdbit.h>
#include <stdio.h>

#define SHOW(x) \
    printf("%u %u %u %u | %u %u %u %u | %u %u %d %u | %llu %llu\n", stdc_leading_zeros(x), stdc_leading_ones(x), \
           stdc_trailing_zeros(x), stdc_trailing_ones(x), stdc_first_leading_zero(x), stdc_first_leading_one(x), \
           stdc_first_trailing_zero(x), stdc_first_trailing_one(x), stdc_count_zeros(x), stdc_count_ones(x), \
           stdc_has_single_bit(x), stdc_bit_width(x), 0ULL + stdc_bit_floor(x), 0ULL + stdc_bit_ceil(x))

int main(void) {
    SHOW((unsigned char)0);
    SHOW((unsigned char)0xe3);
    SHOW((unsigned short)0x0140);
    SHOW(1U);
    SHOW(1UL << 40);
    SHOW(~0ULL);
    return 0;
}
