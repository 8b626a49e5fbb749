// Parsing and searching give the same results when they have been called very often.
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned long sum;

static void note(const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        sum = sum * 131 + ((const unsigned char *)bytes)[i];
}

static void note_number(long n) { note(&n, sizeof n); }

static void scramble(char *text, int length, const char *alphabet) {
    for (int i = 0; i < length; i++)
        text[i] = alphabet[rand() % strlen(alphabet)];
    text[length] = 0;
}

static void decimals(void) {
    char text[32], *end;
    scramble(text, rand() % 22, rand() % 2 ? "0123456789." : "0012345.-+ exE,");
    double values[] = {strtod(text, &end), atof(text)};
    note(values, sizeof values);
    note_number(end - text);
}

static void fields(void) {
    char text[400], word[400] = "";
    int a = -1, b = -1;
    long c = -1;
    scramble(text, rand() % 8 ? rand() % 20 : rand() % 400, rand() % 2 ? "0123456789 ,-" : "12345678w ");
    note_number(sscanf(text, "%d,%d %s", &a, &b, word));
    note_number(sscanf(text, " %ld %s ", &c, word + 1));
    note_number(a + 3L * b);
    note_number(c);
    note(word, 1 + strlen(word + 1));
}

static void searches(void) {
    char text[300], pattern[8];
    const char *alphabet = rand() % 2 ? "ab" : "abcdefgh";
    scramble(text, rand() % 300, alphabet);
    scramble(pattern, rand() % 8, alphabet);
    char *found = strstr(text, pattern), *within = memmem(text, strlen(text) / 2, pattern, strlen(pattern));
    note_number(found ? found - text : -1);
    note_number(within ? within - text : -1);
}

static void stream(void) {
    static char text[200000];
    char word[200];
    int n = 0, count;
    scramble(text, sizeof text - 1, "1234567 \n:");
    FILE *f = fmemopen(text, sizeof text - 1, "r");
    while ((count = fscanf(f, "%d:%s", &n, word)) != EOF) {
        note_number(count + 4L * n + getc(f));
        note(word, count == 2 ? strlen(word) : 0);
    }
    fclose(f);
}

int main(void) {
    void (*const trials[])(void) = {decimals, fields, searches};
    for (int t = 0; t < 3; t++) {
        for (int i = 0; i < 25000; i++)
            trials[t]();
        printf("%lx\n", sum);
    }
    stream();
    printf("%lx\n", sum);
    return 0;
}
