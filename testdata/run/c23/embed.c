// #embed expands to the bytes of a file.
// flags: -std=c23
// oracle: none
#include <stdio.h>

static const char motto[] = {
#embed "parts/motto.txt"
    , 0};

int main(void) {
    int wide[] = {
#embed "parts/motto.txt"
    };
    printf("%zu %zu %d %s", sizeof motto, sizeof wide, wide[1], motto);
    return 0;
}
