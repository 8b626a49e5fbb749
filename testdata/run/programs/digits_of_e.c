// Computes 300 digits of e in a mixed-radix representation.
#include <stdio.h>

int main(void) {
    enum { TERMS = 180 };

    int remainder[TERMS];
    for (int i = 0; i < TERMS; i++)
        remainder[i] = 1;
    printf("2.\n");
    for (int digit = 1; digit <= 300; digit++) {
        int carry = 0;
        for (int i = TERMS - 1; i >= 2; i--) {
            carry += remainder[i] * 10;
            remainder[i] = carry % i;
            carry /= i;
        }
        printf("%d%s", carry, digit % 60 ? "" : "\n");
    }
    return 0;
}
