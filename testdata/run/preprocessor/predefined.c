// Predefined macros, #line and definitions from the command line.
// flags: -std=c11 -DPLAIN -DVALUE=6*7 -DGONE -UGONE
#include <stdio.h>

#line 100 "renamed.c"
#define HERE __LINE__

int main(void) {
    printf("%s:%d\n", __FILE__, HERE);
    printf("%d %ld %d\n", __STDC__, __STDC_VERSION__, __STDC_HOSTED__);
    printf("%d %d %d\n", __x86_64__, __LP64__, __SIZEOF_POINTER__);
    printf("%zu %zu\n", sizeof __DATE__, sizeof __TIME__);
    int counts[] = {__COUNTER__, __COUNTER__};
    printf("%d %d %d\n", counts[1] - counts[0], PLAIN, VALUE);
#ifdef GONE
    puts("still defined");
#endif
    return 0;
}
