// printf, strtod and scanf round as fesetround says.
#include <errno.h>
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>

static const double values[] = {0, 0.1, -0.1, 0.5, 2.5, -2.5, 9.999, -99.95, 999999.5, 1e22, 1e-7, 5e-324, 0x1.fffffffffffffp0};
static const char *const texts[] = {"0.1", "-0.1", "1.5", "1e400", "-1e400", "1e-400", "-1e-400", "1e99999", "1e-99999", "0x1.00000000000001p0"};

int main(void) {
    const int modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
    for (int m = 0; m < 4; m++) {
        fesetround(modes[m]);
        for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
            double x = values[i];
            printf("%.0f %.1f %.0e %.2e %g %#.3g %.1a %.0a %.2Lf %.21Le\n", x, x, x, x, x, x, x, x, x * 1.0L, x * 1.0L);
        }
        for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
            float scanned;
            sscanf(texts[i], "%f", &scanned);
            errno = 0;
            double parsed = strtod(texts[i], NULL);
            int out_of_range = errno == ERANGE;
            printf("%a %d %a %La\n", parsed, out_of_range, scanned, strtold(texts[i], NULL));
        }
    }
    return 0;
}
