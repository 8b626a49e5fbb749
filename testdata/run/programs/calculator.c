// A recursive-descent calculator over lines of standard input.
#include <stdio.h>
#include <stdlib.h>

static char *cursor;
static double sum(void);

static int accept(char c) {
    while (*cursor == ' ')
        cursor++;
    return *cursor == c ? (cursor++, 1) : 0;
}

static double factor(void) {
    if (accept('-'))
        return -factor();
    if (!accept('('))
        return strtod(cursor, &cursor);
    double value = sum();
    accept(')');
    return value;
}

static double product(void) {
    for (double value = factor();;) {
        if (accept('*'))
            value *= factor();
        else if (accept('/'))
            value /= factor();
        else
            return value;
    }
}

static double sum(void) {
    for (double value = product();;) {
        if (accept('+'))
            value += product();
        else if (accept('-'))
            value -= product();
        else
            return value;
    }
}

int main(void) {
    char line[80];
    while ((cursor = fgets(line, sizeof line, stdin)))
        printf("%g\n", sum());
    return 0;
}
