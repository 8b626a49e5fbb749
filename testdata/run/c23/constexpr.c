// constexpr objects serve as array sizes and in static initialisers.
// flags: -std=c23
// oracle: none
#include <stdio.h>

constexpr int width = 4;
constexpr double ratio = 1.5;
static long area = width * width;

int main(void) {
    constexpr unsigned mask = (1u << width) - 1;
    int cells[width + 1];
    const int *address = &width;
    for (int i = 0; i <= width; i++)
        cells[i] = (i * 7 & mask) * ratio;
    printf("%zu %ld %d %d\n", sizeof cells, area, cells[width], *address);
    return 0;
}
