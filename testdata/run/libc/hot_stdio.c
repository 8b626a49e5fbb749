/* Stream functions give the same results once they are hot, across many buffer ends. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 25000 };

static unsigned long digest;

static void absorb(long value) { digest = digest * 1000003 + value; }

static void absorb_text(const char *text) {
    while (*text)
        absorb(*text++);
}

static long any_number(void) {
    long high = rand(), low = rand();
    return (long)((unsigned long)high << 33 | low) >> rand() % 64;
}

static void formatting(FILE *f) {
    const char *numbers[] = {"%d\n", "%5d|", "%-7i|", "%08d", "%ld ", "%020lld", "%u", "%zu", "%x", "%02X", "%lx", "%+d", "%.3d", "%00d", "%-05d", "%3c", "%hd%%", "%300d"};
    const char *strings[] = {"%s", "<%8s>", "<%-8s>", "%.2s", "%08s", ""};
    for (int i = 0; i < ROUNDS; i++) {
        char text[400];
        const char *number = numbers[i % 18], *string = strings[i % 6], *word = "some words" + i % 11;
        long value = any_number();
        absorb(sprintf(text, number, value));
        absorb_text(text);
        absorb(snprintf(text, 1 + i % 13, string, i % 100 ? word : NULL));
        absorb_text(text);
        absorb(fprintf(f, number, value));
        absorb(fputs(word, f));
        absorb(fwrite(word, 1, strlen(word), f));
    }
    rewind(f);
    char line[300];
    for (int size = 2; fgets(line, size, f); size = 2 + size * 7 % 298) {
        absorb_text(line);
        absorb(0);
    }
}

static void scanning(FILE *f) {
    for (int i = 0; i < ROUNDS; i++) {
        int narrow = any_number();
        fprintf(f, i % 50 ? "%d  %ld\n" : "%+d %ld0000\n", narrow, any_number());
    }
    rewind(f);
    int narrow, result;
    long wide;
    for (int i = 0; (result = fscanf(f, i % 3 ? "%d%ld" : " %d %lld ", &narrow, &wide)) == 2; i++)
        absorb(narrow + (unsigned long)wide + (i % 64 ? 0 : ftell(f)));
    absorb(result);
}

int main(void) {
    formatting(tmpfile());
    scanning(tmpfile());

    FILE *real = stdout, *capture = stdout = tmpfile();
    for (int i = 0; i < ROUNDS; i++) {
        absorb(printf("%d %s", i, "line"));
        absorb(puts("tail" + i % 5));
    }
    stdout = real;
    rewind(capture);
    for (int c; (c = getc(capture)) != EOF;)
        absorb(c);
    printf("%lx\n", digest);
}
