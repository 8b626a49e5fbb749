// The fixed-width subset of C that calls putchar without declaring it.
#include <stdint.h>

void print_number(int64_t n) {
    if (n > 9)
        print_number(n / 10);
    putchar('0' + n % 10);
}

int main() {
    int64_t powers[12];
    int32_t i = 1;
    powers[0] = 1;
    while (i < 12) {
        powers[i] = powers[i - 1] * 31;
        print_number(powers[i]);
        putchar('\n');
        i++;
    }
    return 0;
}
