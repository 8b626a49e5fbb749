// The parts of a divisor may be so far apart that their ratio underflows.
#include <complex.h>
#include <stdio.h>

int main(void) {
    volatile long double huge = 0x1p16000L, tiny = 0x1p-16000L, moderate = 0x1p900L;
    long double complex p = CMPLXL(0, huge) / CMPLXL(tiny, moderate);
    long double complex q = CMPLXL(huge, 0) / CMPLXL(moderate, tiny);
    printf("%La %La\n%La %La\n", creall(p), cimagl(p), creall(q), cimagl(q));
    return 0;
}
