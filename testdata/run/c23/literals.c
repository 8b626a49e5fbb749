// Binary literals, digit separators, u8 characters and #elifdef.
// flags: -std=c23
#include <stdio.h>

#define PRESENT

int main(void) {
    long values[] = {0b1010, 0B1111'0000u, 1'000'000'000'000, 0xff'ff, 0'17, u8'a'};
    for (int i = 0; i < 6; i++)
        printf("%ld\n", values[i]);
#ifdef ABSENT
    puts("absent");
#elifndef PRESENT
    puts("not present");
#elifdef PRESENT
    printf("%g\n", 1'234.5'6e0'1);
#endif
    return 0;
}
