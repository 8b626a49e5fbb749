/* Streams on files: modes, seeking, pushback, and switching between reading and writing. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void show(const char *what, FILE *f) { printf("%s: at %ld eof %d error %d\n", what, ftell(f), feof(f), ferror(f)); }

static void bulk(void) {
    static char block[200000];
    FILE *f = tmpfile();
    for (int i = 0; i < 150000; i++)
        putc(i % 251, f);
    rewind(f);
    int first = getc(f);
    size_t count = fread(block, 7, sizeof block / 7, f);
    printf("%d %zu %d\n", first, count, (unsigned char)block[140000]);
    fwrite(block, 1, 100000, f);
    fseek(f, -1, SEEK_END);
    printf("%d\n", getc(f));
    show("bulk", f);
    fclose(f);
}

static void in_memory(void) {
    char fixed[16], word[8], *text;
    size_t size;
    FILE *f = fmemopen(fixed, sizeof fixed, "w+");
    fprintf(f, "%s %d", "abc", 12);
    rewind(f);
    fscanf(f, "%s %zu", word, &size);
    printf("%s|%s|%zu\n", fixed, word, size);
    fclose(f);
    f = open_memstream(&text, &size);
    for (int i = 0; i < 30000; i++)
        fprintf(f, "%d,", i);
    fclose(f);
    printf("%zu %s\n", size, text + size - 12);
    free(text);
    size = asprintf(&text, "%s-%03d", "id", 7);
    printf("%zu %s\n", size, text);
    free(text);
}

int main(void) {
    char path[] = "/tmp/streamXXXXXX", line[8], *whole = NULL;
    size_t capacity;
    FILE *f = fdopen(mkstemp(path), "w");
    fputs("first line\nsecond\nend", f);
    show("written", f);
    printf("%d\n", getc(f));
    show("read from an output stream", f);
    fclose(f);

    f = fopen(path, "r+");
    printf("%s|", fgets(line, sizeof line, f));
    ungetc('X', f);
    ungetc('Y', f);
    show("pushed back", f);
    printf("%s", fgets(line, sizeof line, f));
    fseek(f, 0, SEEK_CUR);
    fputs("SEC", f);
    fpos_t mark;
    fgetpos(f, &mark);
    rewind(f);
    for (ssize_t length; (length = getline(&whole, &capacity, f)) >= 0;)
        printf("%zd %s|", length, whole);
    show("all read", f);
    fsetpos(f, &mark);
    printf("%c\n", fgetc(f));

    int fd = fileno(f);
    f = freopen(path, "a", f);
    fputc('!', f);
    printf("%d ", fileno(f) == fd);
    show("appended", f);
    fclose(f);
    printf("%d ", !fopen(path, "wx") && errno == EEXIST);
    printf("%d ", !fopen(path, "q") && errno == EINVAL);
    printf("%d ", remove(path));
    printf("%s\n", fopen(path, "r") ? "open" : strerror(errno));
    free(whole);
    bulk();
    in_memory();
}
