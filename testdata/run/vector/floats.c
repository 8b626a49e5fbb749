// Floating loops keep their bits, their errno and their exception flags.
#include <errno.h>
#include <fenv.h>
#include <math.h>
#include <stdio.h>

#define N 67
float x[N], y[N];
double z[N];
int whole[N];

void axpy(float a, int n) {
    for (int i = 0; i < n; i++)
        y[i] += a * x[i];
}

void reciprocals(int n) {
    for (int i = 0; i < n; i++)
        if (x[i] != 0)
            y[i] = 1 / x[i];
}

void roots(int n) {
    for (int i = 0; i < n; i++)
        z[i] = sqrt(z[i]);
}

void convert(int n) {
    for (int i = 0; i < n; i++) {
        z[i] = fabs(x[i] * 0.1) + i;
        whole[i] = x[i] > 2 ? 2 : x[i] * 1000;
    }
}

static void show(const char *name) {
    float sum = 0;
    double total = 0;
    for (int i = 0; i < N; i++)
        sum += y[i], total += isnan(z[i]) ? 1000 : z[i] + whole[i];
    printf("%s %a %a\n", name, sum, total);
}

int main(void) {
    for (int i = 0; i < N; i++)
        x[i] = (i % 11 - 5) / 1.3f, y[i] = i * 1e6f;
    axpy(0.7f, N);
    show("axpy");
    feclearexcept(FE_ALL_EXCEPT);
    reciprocals(N);
    printf("division by zero or invalid: %d\n", fetestexcept(FE_DIVBYZERO | FE_INVALID));
    show("reciprocals");
    convert(N);
    show("convert");
    for (int negative = 0; negative < 2; negative++) {
        z[21] = negative ? -1 : 1;
        errno = 0;
        roots(N);
        printf("domain error: %d\n", errno == EDOM);
        show("roots");
    }
    return 0;
}
