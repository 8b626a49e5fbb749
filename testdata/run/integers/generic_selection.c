// _Generic drops qualifiers, decays arrays and evaluates only the chosen branch.
#include <stdio.h>

#define KIND(e)                          \
    _Generic(e,                          \
        char: "char",                    \
        signed char: "signed char",      \
        int: "int",                      \
        long: "long",                    \
        long long: "long long",          \
        float: "float",                  \
        char *: "string",                \
        const char *: "constant string", \
        int (*)(void): "function",       \
        default: "other")

int main(void) {
    const int fixed = 1;
    const char text[] = "x";
    int calls = 0, a = 0, b = 0;
    const char *kinds[] = {
        KIND(fixed), KIND(*text), KIND((signed char)1), KIND('c'),     KIND("s"), KIND(text),
        KIND(main),  KIND(1LL),   KIND(text - text),    KIND(1.f + 1), KIND(1u),  KIND(calls++)};
    for (int i = 0; i < 12; i++) {
        puts(kinds[i]);
        _Generic(i, int: a, default: b) += i;
    }
    printf("%d %d %d\n", calls, a, b);
    return 0;
}
