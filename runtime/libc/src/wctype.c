/* Classes of wide characters, which locale.go defines in this order. */
#include <string.h>
#include <wctype.h>

enum { ALNUM = 1, ALPHA, BLANK, CNTRL, DIGIT, GRAPH, LOWER, PRINT, PUNCT, SPACE, UPPER, XDIGIT };

int iswalnum(wint_t c) { return iswctype(c, ALNUM); }
int iswalpha(wint_t c) { return iswctype(c, ALPHA); }
int iswblank(wint_t c) { return iswctype(c, BLANK); }
int iswcntrl(wint_t c) { return iswctype(c, CNTRL); }
int iswdigit(wint_t c) { return iswctype(c, DIGIT); }
int iswgraph(wint_t c) { return iswctype(c, GRAPH); }
int iswlower(wint_t c) { return iswctype(c, LOWER); }
int iswprint(wint_t c) { return iswctype(c, PRINT); }
int iswpunct(wint_t c) { return iswctype(c, PUNCT); }
int iswspace(wint_t c) { return iswctype(c, SPACE); }
int iswupper(wint_t c) { return iswctype(c, UPPER); }
int iswxdigit(wint_t c) { return iswctype(c, XDIGIT); }

static const int to_lower = LOWER, to_upper = UPPER;

wctrans_t wctrans(const char *name) {
    if (strcmp(name, "tolower") == 0)
        return &to_lower;
    return strcmp(name, "toupper") == 0 ? &to_upper : NULL;
}

wint_t towctrans(wint_t c, wctrans_t mapping) {
    if (!mapping)
        return c;
    return *mapping == LOWER ? towlower(c) : towupper(c);
}
