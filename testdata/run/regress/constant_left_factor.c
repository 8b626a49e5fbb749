// A variable that only turns out to be constant once its loop has been built
// leaves a constant on the left of an operator, or on both sides.
#include <stdio.h>

static long mix(int n) {
    int narrow = 11;
    long wide = -77, sum = 0;
    for (int i = 1; i <= n; i++) {
        sum += narrow * i + wide * sum % 1000;
        sum += narrow * narrow + (narrow << i % 8) + wide / i + (narrow & i) + (wide < sum);
    }
    return sum;
}

int main(void) {
    printf("%ld\n", mix(50));
    return 0;
}
