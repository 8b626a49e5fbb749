/* Wide strings, and conversions in the "C" and UTF-8 locales. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

int main(void) {
    wchar_t text[40], word[8], *end;
    char bytes[40];
    printf("%s %zu %d %s\n", setlocale(LC_ALL, NULL), MB_CUR_MAX, wctomb(bytes, 0xe9), localeconv()->decimal_point);
    printf("%d %d\n", !setlocale(LC_ALL, "no_SUCH"), !setlocale(LC_ALL, "C.UTF-8"));
    printf("%zu ", mbstowcs(text, "a\u00e9\u20ac\U0001f600", 40));
    printf("%zu %zu %ls|%.4ls|%5lc\n", wcstombs(NULL, text, 0), wcstombs(bytes, text, 5), text, text, text[1]);

    mbstate_t state = {0};
    char16_t high, low;
    printf("%zd ", mbrtowc(word, "\xe2\x82", 2, &state));
    printf("%d ", !mbsinit(&state));
    printf("%zd ", mbrtowc(word, "\xacz", 2, &state));
    printf("%x %d %d\n", word[0], mblen("\xff", 1), mblen("", 1));
    printf("%zd ", mbrtoc16(&high, "\U0001f600", 4, &state));
    printf("%zd ", mbrtoc16(&low, "", 1, &state));
    printf("%x %x %zd ", high, low, c16rtomb(bytes, high, &state));
    printf("%zd\n", c16rtomb(bytes, low, &state));

    int number, length = swprintf(text, 40, L"%4ls|%.2s|%d \u00fc", L"\u00e9", "\u20acxy", 42);
    printf("%d %ls %d\n", length, text, swprintf(word, 3, L"%d", 1234));
    length = swscanf(L"\u00e9t\u00e9 17", L"%ls %d", word, &number);
    printf("%d %ls %d %g ", length, word, number, wcstod(L" 2.5e1", NULL));
    printf("%ld ", wcstol(L"-ff\u00e9", &end, 16));
    wcscat(wcscpy(text, end), L",a,,b");
    printf("%zu %ls %ls %d ", wcslen(text), wcsrchr(text, L','), wcsstr(text, L"a,"), wcscmp(text, L"z") > 0);
    for (wchar_t *token = wcstok(text, L",", &end); token; token = wcstok(NULL, L",", &end))
        printf("<%ls>", token);
    printf(" %d %d %d %x %x\n", !!iswalpha(0xe9), !!iswspace(0x2003), !!iswctype(L'7', wctype("digit")), towupper(0xe9), towctrans(L'A', wctrans("tolower")));

    FILE *f = tmpfile();
    fwprintf(f, L"%lc%d\n", 0x20ac, 5);
    fputws(L"\u00e9\n", f);
    rewind(f);
    wint_t c = fgetwc(f);
    ungetwc(c, f);
    printf("%x %d %ls", c, fwide(f, 0), fgetws(text, 40, f));
}
