// Loops whose source and destination overlap at each small distance.
#include <stdio.h>

__attribute__((noinline)) static void add(int *to, const int *from, int n) {
    for (int i = 0; i < n; i++)
        to[i] += from[i];
}

__attribute__((noinline)) static void copy(char *to, const char *from, int n) {
    for (int i = 0; i < n; i++)
        to[i] = from[i];
}

__attribute__((noinline)) static void scale(float *v, const float *factor, int n) {
    for (int i = 0; i < n; i++)
        v[i] *= *factor;
}

int main(void) {
    for (int distance = -9; distance <= 9; distance++) {
        int numbers[48];
        float reals[19];
        char text[] = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGH";
        unsigned digest = 0;
        for (int i = 0; i < 48; i++) {
            numbers[i] = i;
            reals[i % 19] = 2;
        }
        add(numbers + 10 + distance, numbers + 10, 27);
        copy(text + 10 + distance, text + 10, 21);
        scale(reals, reals + 9 + distance, 19);
        for (int i = 0; i < 48; i++)
            digest = digest * 31 + numbers[i];
        printf("%x %s %g %g\n", digest, text, reals[8], reals[18]);
    }
    return 0;
}
