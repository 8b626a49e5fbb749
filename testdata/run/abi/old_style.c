// K&R definitions receive promoted arguments, and undeclared functions return int.
// flags: -std=gnu89
#include <stdio.h>

double scale();

main() {
    int i;
    for (i = 0; i < 3; i++)
        printf("%g %d\n", scale(i + 200, 1.1f, 70000), later(i, "abc"));
    return 0;
}

double scale(c, f, s)
    float f;
    char c;
    short s;
{
    return c * f + s;
}

later(n, text)
    char *text;
{
    register k = text[n];
    return k;
}
