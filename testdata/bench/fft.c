// Low-pass filtering with a radix-2 fast Fourier transform.
// quick: 15
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define N 4096
#define PI 3.14159265358979323846

typedef struct {
    double re, im;
} Complex;

static Complex times(Complex a, Complex b) {
    Complex product = {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
    return product;
}

static void fft(Complex *x, int n, int sign) {
    for (int i = 1, j = 0; i < n; i++) {
        int bit = n >> 1;
        for (; j & bit; bit >>= 1)
            j ^= bit;
        j |= bit;
        if (i < j) {
            Complex t = x[i];
            x[i] = x[j];
            x[j] = t;
        }
    }
    for (int half = 1; half < n; half *= 2) {
        for (int k = 0; k < half; k++) {
            double angle = sign * PI * k / half;
            Complex twiddle = {cos(angle), sin(angle)};
            for (int i = k; i < n; i += 2 * half) {
                Complex t = times(twiddle, x[i + half]);
                x[i + half].re = x[i].re - t.re;
                x[i + half].im = x[i].im - t.im;
                x[i].re += t.re;
                x[i].im += t.im;
            }
        }
    }
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 1000;
    Complex *signal = malloc(N * sizeof *signal);
    double energy = 0;
    for (int r = 0; r < rounds; r++) {
        for (int i = 0; i < N; i++)
            signal[i] = (Complex){sin(0.001 * i * (r % 50 + 1)) + (i % 7 - 3) * 0.1, 0};
        fft(signal, N, -1);
        for (int i = N / 16; i < N - N / 16; i++)
            signal[i].re = signal[i].im = 0;
        fft(signal, N, 1);
        for (int i = 0; i < N; i++)
            energy += fabs(signal[i].re) / N;
    }
    printf("%.3f\n", energy);
    free(signal);
    return 0;
}
