/* Copying, searching, splitting and classifying text. */
#define _GNU_SOURCE
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *naive_search(const char *text, const char *pattern) {
    for (; strncmp(text, pattern, strlen(pattern)) != 0; text++)
        if (!*text)
            return NULL;
    return text;
}

static void random_text(char *text, int length, int rarity) {
    for (int i = 0; i < length; i++)
        text[i] = rand() % rarity ? 'a' : 'b';
    text[length] = 0;
}

int main(void) {
    int wrong = 0, found = 0;
    for (int i = 0; i < 2000; i++) {
        char text[700], pattern[40];
        random_text(text, rand() % 700, 2 + i % 30);
        random_text(pattern, rand() % 40, 2 + i % 7);
        const char *expected = naive_search(text, pattern);
        found += expected != NULL;
        wrong += strstr(text, pattern) != expected || memmem(text, strlen(text), pattern, strlen(pattern)) != expected;
    }
    printf("%d wrong, %d found\n", wrong, found);

    char buffer[32] = "###########", list[] = ",a,,b c,", *rest = strdup(list);
    strncpy(buffer, "ab", 4);
    printf("%d %c ", buffer[3], buffer[4]);
    strncat(strcat(buffer, "cd"), "efgh", 2);
    printf("%s %s ", buffer, strndup(buffer, 3));
    printf("%d ", (int)(stpcpy(buffer, "xyz") - buffer));
    printf("%d\n", (int)((char *)memccpy(buffer, "k=v", '=', 3) - buffer));
    for (char *token = strtok(list, ", "); token; token = strtok(NULL, ", "))
        printf("<%s>", token);
    for (char *token; (token = strsep(&rest, ","));)
        printf("[%s]", token);
    const char *volatile text = "Hello, W\xf6rld";
    printf("\n%zu %zu %s %s\n", strspn(text, "leH"), strcspn(text, "\xf6"), strpbrk(text, "dz"), strcasestr(text, "RL"));
    printf("%d %d %s %d\n", strcasecmp(text, "HELP"), strncasecmp(text, "hELP", 3), (char *)memrchr(text, 'l', 12), *strchrnul(text, 'q'));
    printf("%s|%s|%s|%s|%s\n", strerror(0), strerror(22), strerror_r(999, buffer, sizeof buffer), strsignal(11), strsignal(35));

    int (*tests[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph, islower, isprint, ispunct, isspace, isupper, isxdigit, tolower, toupper};
    for (int t = 0; t < 14; t++) {
        unsigned digest = 0;
        for (int c = EOF; c < 256; c++)
            digest = digest * 31 + tests[t](c);
        printf("%x\n", digest);
    }
}
