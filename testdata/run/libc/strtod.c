/* Text to floating point: syntax, rounding, range errors and where parsing stops. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    const char *texts[] = {
        "", " ", ".", "-", "1", " -1.5e3x", "1e", "1e+", ".5", "5.", "0x", "0x.p1", "0x1.8p1", "0X.8", "1_0", "-0", "0e999999999999",
        "inf", "-INFINITY", "infin", "nan", "-nan(12)", "nan(", "1e39", "1e309", "1e5000", "1e-46", "1e-40", "1e-320", "1e-400", "1e-4950",
        "1e-99999999999", "0x1p-1074", "0x1p-1075", "0x1.8p-1075", "0x1.fffffffffffff8p1023", "0xf.fffffffffffffff8p0", "9007199254740993",
        "9007199254740993.00000000000000000000000000000000000000000000000000000000000000000000000000001", "2.2250738585072011e-308",
        "16777217", "1.00000005960464477539062500001", "3.4028235e38", "0.1", "18446744073709551617", "18446744073709551619",
    };
    for (unsigned i = 0; i < sizeof texts / sizeof *texts; i++) {
        char *end;
        errno = 0;
        float f = strtof(texts[i], &end);
        printf("'%.24s' %a %d", texts[i], f, errno);
        errno = 0;
        double d = strtod(texts[i], &end);
        printf(" %a %d", d, errno);
        errno = 0;
        long double l = strtold(texts[i], &end);
        printf(" %La %d +%d\n", l, errno, (int)(end - texts[i]));
    }

    unsigned long digest = 0;
    for (int i = 0; i < 2000; i++) {
        char text[80];
        int whole = rand(), fraction = rand(), exponent = rand() % 700 - 360;
        sprintf(text, "%d.%de%d", whole, fraction, exponent);
        sprintf(text, "%a %a %La", strtof(text, NULL), atof(text), strtold(text, NULL));
        for (char *p = text; *p; p++)
            digest = digest * 1000003 + *p;
    }
    printf("%lx\n", digest);
}
