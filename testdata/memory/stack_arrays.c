// Recursion through large local arrays, of which little is used.
#include <stdio.h>
#include <string.h>

static size_t descend(int depth, const char *path) {
    char longer[200000];
    snprintf(longer, sizeof longer, "%s/%d", path, depth);
    return strlen(longer) + (depth ? descend(depth - 1, longer) : 0);
}

int main(void) { printf("%zu\n", descend(35, "")); }
