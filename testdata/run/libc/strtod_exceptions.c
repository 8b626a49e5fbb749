// Reading a number raises the exceptions of rounding it.
#include <errno.h>
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>

static void report(void) {
    int raised = fetestexcept(FE_ALL_EXCEPT);
    printf(" %c%c%c%c", raised & FE_INEXACT ? 'x' : '-', raised & FE_OVERFLOW ? 'o' : '-',
           raised & FE_UNDERFLOW ? 'u' : '-', errno == ERANGE ? 'R' : '-');
    feclearexcept(FE_ALL_EXCEPT);
    errno = 0;
}

int main(void) {
    static const char *const texts[] = {
        "0", "1", "0.1", "0.375", "375e-3", "0.3750", "1500e-3", "100", "1e10", "1e11", "1e22", "1e23", "6.02e23",
        "16777216", "16777217", "9007199254740992", "9007199254740993", "4503599627370496.5", "8388607.5",
        "8388607.4", "1.00000011920928955078125", "1.00000011920928955078126", "0x1.000001p0", "1e39", "-1e309",
        "1e5000", "1e-40", "1e-320", "1e-5000", "0x1p-149", "0x1p-1074", "0x1.fffffep-127", "0x1.ffffffp-127",
        "0x1.fffffffffffffp-1023", "0x1.fffffffffffff8p-1023", "inf", "nan", "none",
    };
    volatile long double sink;
    for (unsigned i = 0; i < sizeof texts / sizeof *texts; i++) {
        double scanned;
        printf("%-26s", texts[i]);
        sink = strtof(texts[i], NULL), report();
        sink = strtod(texts[i], NULL), report();
        sink = strtold(texts[i], NULL), report();
        sscanf(texts[i], "%lf", &scanned), report();
        fesetround(FE_TOWARDZERO);
        sink = strtod(texts[i], NULL), report();
        fesetround(FE_TONEAREST);
        putchar('\n');
    }
}
