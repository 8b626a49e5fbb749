#!/usr/bin/env minijit
// Counts lines, words and bytes. With minijit on the PATH: examples/wc.c < README.md
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>

int main(void) {
    long lines = 0, words = 0, bytes = 0;
    bool in_word = false;
    for (int c; (c = getchar()) != EOF; bytes++) {
        if (c == '\n')
            lines++;
        if (!in_word && !isspace(c))
            words++;
        in_word = !isspace(c);
    }
    printf("%ld lines, %ld words, %ld bytes\n", lines, words, bytes);
    return 0;
}
