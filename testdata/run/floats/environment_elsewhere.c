// with: parts/rounding.c
// A file that never mentions <fenv.h> still obeys the mode that another file sets.
#include <stdio.h>

void round_upward(void);
int was_invalid(void);

int main(void) {
    double one = 1, nan = __builtin_nan("");
    double nearest = one / 3;
    round_upward();
    double upward = one / 3;
    int less = nan < one;
    printf("%a %a %d %d\n", nearest, upward, less, was_invalid());
}
