#define ONE 1
#define HAS_ONE defined(ONE)
#if ONE + 2 * 3 == 7 && (1 << 4 | 1) == 17 && -7 / 2 == -3 && -7 % 2 == -1 && (6 ^ 3 & 1) == 7
arithmetic
#endif
#if -1 > 0u && -1 < 0 && (0 ? 1u : -1) > 0 && 0xffffffffffffffff > 0 && -8 >> 1 == -4 && (1 << -1) == 0
conversions
#endif
#if 'a' == 97 && '\377' < 0 && L'\377' == 255 && u'a' - 98 > 0 && 0b11 == 3 && 010 == 8
constants
#endif
#if 1 || 1 / 0
# if 0 && 1 % 0
# elif 1 ? 2 : 1 / 0
unevaluated
# endif
#endif
#if defined ONE && !defined(TWO) && HAS_ONE && unknown == 0 && int == 0
definedness
#endif
#ifdef TWO
#elifndef ONE
#elifdef ONE
elifdef
#elif 1 / 0
#else
#endif

#if 0
  it's not "scanned
# bogus
# if (
# else
# endif
  "/*" '"' /* a comment hides
#endif
  */ a splice hides \
#endif
  // so does this \
#endif
/* but */ %: /**/ el\
se
skipping
#endif
#
