// The # and ## operators, with empty operands and literals that need escaping.
#include <stdio.h>

#define RAW(x) #x
#define TEXT(x) RAW(x)
#define GLUE(a, b) a##b
#define JOIN(a, b) GLUE(a, b)
#define THREE(a, b, c) a##b##c
#define N 4

int main(void) {
    puts(RAW(  spaced   /* comment */ out  ));
    puts(RAW("quote\n" '\\' '"'));
    puts(RAW() RAW(N) TEXT(N));
    puts(TEXT(GLUE(N, N) JOIN(N, N) GLUE(, N) THREE(x, , z)));
    int GLUE(value, 1) = THREE(1, , 2) THREE(, , );
    value1 THREE(<, <, =) 2;
    printf("%d %g %d\n", value1, GLUE(1e, 3), GLUE(L, 'a'));
    return 0;
}
