// Each operation rounds in its own type, with no reassociation, fusing or reciprocals.
#include <stdio.h>

static volatile double inputs[] = {0.1, 3, 1e16, 1.0000000001, 49};

int main(void) {
    for (int i = 0; i < 5; i++) {
        double x = inputs[i];
        float f = x;
        printf("%a %a %a %a %a\n", x + 1e16 - 1e16, x / 10, x / 8, x * x - 1, x * 0.1 * 10);
        printf("%a %a %a %a %a\n", f * 0.1f, f * 0.1, f + 1e8f - 1e8f, (double)(float)x, f / 3);
    }
    float sum = 0;
    for (int i = 0; i < 1000; i++)
        sum += 0.1;
    printf("%a %a %a\n", sum, 0.1f + 0.2f, 0.1 + 0.2);
    return 0;
}
