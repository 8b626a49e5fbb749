// Writes a report with printf and a bar chart with putchar.
// quick: 7500
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    int lines = argc > 1 ? atoi(argv[1]) : 730000;
    const char *items[] = {"bolt", "washer", "hinge", "bracket", "spring"};
    unsigned seed = 3;
    for (int i = 1; i <= lines; i++) {
        seed = seed * 69069 + 1;
        int count = seed >> 26;
        printf("%7d %-8s %08x %3d %8.2f ", i, items[i % 5], seed, count, count * 1.37);
        for (int j = 0; j < count; j++)
            putchar(j % 10 == 9 ? '+' : '-');
        putchar('\n');
    }
    return 0;
}
