// Loops that read every second or fourth element, as in interleaved sound and pictures.
// quick: 20
#include <stdio.h>
#include <stdlib.h>

enum { N = 4096 };

static short stereo[2 * N], mono[N];
static unsigned char pixels[4 * N], grey[N];

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 100000;
    unsigned sum = 0;
    for (int i = 0; i < 4 * N; i++)
        pixels[i] = stereo[i / 2] = i * 73 % 9973;
    for (int r = 0; r < rounds; r++) {
        pixels[r * 5 % (4 * N)] = stereo[r * 3 % (2 * N)] = r % 9973;
        for (int i = 0; i < N; i++)
            mono[i] = (stereo[2 * i] + stereo[2 * i + 1]) >> 1;
        for (int i = 0; i < N; i++)
            grey[i] = (77 * pixels[4 * i] + 150 * pixels[4 * i + 1] + 29 * pixels[4 * i + 2]) >> 8;
        sum = sum * 31 + mono[r % N] + grey[r % N];
    }
    printf("%u\n", sum);
    return 0;
}
