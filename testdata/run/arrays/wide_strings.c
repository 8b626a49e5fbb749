// Wide, UTF-8, UTF-16 and UTF-32 string literals.
#include <stddef.h>
#include <stdio.h>

#define DUMP(s)                                             \
    do {                                                    \
        printf("%zu:", sizeof s);                           \
        for (size_t i = 0; i < sizeof s / sizeof s[0]; i++) \
            printf(" %x", (unsigned)s[i]);                  \
        putchar('\n');                                      \
    } while (0)

int main(void) {
    wchar_t local[5] = L"é€";
    static unsigned short pair[] = u"a\U0001F600";
    DUMP(local);
    DUMP(pair);
    DUMP(U"z😀");
    DUMP(u8"\u00e9!");
    DUMP("é"
         L"\x1234");
    DUMP("€");
    return 0;
}
