// A backtracking matcher for file name patterns with *, ? and ranges.
#include <stdbool.h>
#include <stdio.h>

static bool matches(const char *pattern, const char *name) {
    switch (*pattern) {
    case '\0':
        return !*name;
    case '*':
        return matches(pattern + 1, name) || (*name && matches(pattern, name + 1));
    case '[':
        return *name >= pattern[1] && *name <= pattern[3] && matches(pattern + 5, name + 1);
    default:
        return *name && (*pattern == '?' || *pattern == *name) && matches(pattern + 1, name + 1);
    }
}

int main(void) {
    const char *patterns[] = {"*.c", "?a*", "*[0-9]*.?", "*a*a*", ""};
    const char *names[] = {"main.c", "x64.h", "banana", "a.c.o", ""};
    for (int p = 0; p < 5; p++) {
        printf("'%s':", patterns[p]);
        for (int n = 0; n < 5; n++)
            if (matches(patterns[p], names[n]))
                printf(" '%s'", names[n]);
        putchar('\n');
    }
    return 0;
}
