/* Multibyte conversions, in terms of mbrtowc and wcrtomb. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define INVALID ((size_t)-1)

int mbsinit(const mbstate_t *state) { return !state || state->__remaining == 0; }
wint_t btowc(int c) { return c >= 0 && c < 128 ? (wint_t)c : WEOF; }
int wctob(wint_t c) { return c < 128 ? (int)c : -1; }
int wctomb(char *text, wchar_t c) { return text ? (int)wcrtomb(text, c, NULL) : 0; }
int mblen(const char *text, size_t size) { return mbtowc(NULL, text, size); }

int mbtowc(wchar_t *c, const char *text, size_t size) {
    mbstate_t state = {0};
    int result = mbrtowc(c, text, size, &state);
    return result < 0 ? -1 : result;
}

size_t mbsrtowcs(wchar_t *to, const char **from, size_t size, mbstate_t *state) {
    mbstate_t copy = state ? *state : (mbstate_t){0};
    const char *text = *from;
    size_t count = 0;
    for (; !to || count < size; count++) {
        size_t used = mbrtowc(to ? to + count : NULL, text, MB_LEN_MAX, to && state ? state : &copy);
        if (used == INVALID) {
            count = INVALID;
            break;
        }
        if (used == 0) {
            text = NULL;
            break;
        }
        text += used;
    }
    if (to)
        *from = text;
    return count;
}

size_t wcsrtombs(char *to, const wchar_t **from, size_t size, mbstate_t *state) {
    const wchar_t *text = *from;
    size_t count = 0;
    for (; !to || count < size; text++) {
        char bytes[MB_LEN_MAX];
        size_t length = wcrtomb(bytes, *text, state);
        if (length == INVALID) {
            count = INVALID;
            break;
        }
        if (to && length > size - count)
            break;
        if (to)
            memcpy(to + count, bytes, length);
        if (!*text) {
            text = NULL;
            break;
        }
        count += length;
    }
    if (to)
        *from = text;
    return count;
}

size_t mbstowcs(wchar_t *to, const char *from, size_t size) { return mbsrtowcs(to, &from, size, NULL); }
size_t wcstombs(char *to, const wchar_t *from, size_t size) { return wcsrtombs(to, &from, size, NULL); }
