#ifndef _UCHAR_H
#define _UCHAR_H 1
#include <bits/mbstate.h>
#include <bits/size.h>
typedef unsigned short char16_t;
typedef unsigned char32_t;
#if __STDC_VERSION__ > 201710L
typedef unsigned char char8_t;
#endif
size_t mbrtoc16(char16_t *, const char *, size_t, mbstate_t *), c16rtomb(char *, char16_t, mbstate_t *);
size_t mbrtoc32(char32_t *, const char *, size_t, mbstate_t *), c32rtomb(char *, char32_t, mbstate_t *);
#endif
