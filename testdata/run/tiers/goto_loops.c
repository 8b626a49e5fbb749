// Hot loops made of goto, switch and computed goto, with label values live across them.
#include <stdio.h>

int main(void) {
    void *volatile finish = &&done;
    void *resume = &&even;
    unsigned x = 1, n = 0;
    if (finish)
        goto odd;
even:
    x = x * 5 + 1;
    if (++n >= 60000)
        goto *finish;
odd:
    switch (x >> 3 & 3) {
    case 0:
        resume = &&odd;
        x += 9;
        goto even;
    case 1:
        resume = &&even;
        break;
    default:
        x ^= n;
    }
    x = x * 3 + 7;
    goto *resume;
done:
    printf("%u %u %d\n", x, n, resume == &&odd);
    return 0;
}
