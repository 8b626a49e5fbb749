// Escape times of the Mandelbrot set, with everything in main.
// quick: 31
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    int rows = argc > 1 ? atoi(argv[1]) : 2200;
    int columns = 800, inside = 0;
    long iterations = 0;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            double cx = -2 + 2.6 * column / columns, cy = -1.2 + 2.4 * (row + 0.5) / rows;
            double x = 0, y = 0;
            int n = 0;
            while (n < 255 && x * x + y * y <= 4) {
                double next = x * x - y * y + cx;
                y = 2 * x * y + cy;
                x = next;
                n++;
            }
            iterations += n;
            if (n == 255)
                inside++;
        }
    }
    printf("%d inside, %ld iterations\n", inside, iterations);
    return 0;
}
