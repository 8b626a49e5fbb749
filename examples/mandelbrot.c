// The Mandelbrot set in text: minijit run examples/mandelbrot.c
#include <stdio.h>

enum { WIDTH = 78, HEIGHT = 29, LIMIT = 1000 };

// Counts the steps of z = z * z + c until z escapes, up to LIMIT.
static int escape_time(double cx, double cy) {
    double x = 0, y = 0;
    int steps = 0;
    while (steps < LIMIT && x * x + y * y <= 4) {
        double next = x * x - y * y + cx;
        y = 2 * x * y + cy;
        x = next;
        steps++;
    }
    return steps;
}

int main(void) {
    const char shades[] = "   ...,,::;;==++**";
    const int darkest = sizeof shades - 2;
    for (int row = 0; row < HEIGHT; row++) {
        for (int column = 0; column < WIDTH; column++) {
            int steps = escape_time(-2.2 + 3.0 * column / WIDTH, -1.2 + 2.4 * row / (HEIGHT - 1));
            putchar(steps == LIMIT ? '#' : shades[steps < darkest ? steps : darkest]);
        }
        putchar('\n');
    }
    return 0;
}
