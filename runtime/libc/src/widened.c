/* The functions that return int, as a program whose int has 64 bits sees them through a
   pointer. A stub needs no such form, since it always fills the whole result register. */
#define _GNU_SOURCE
#include <ctype.h>
#include <fenv.h>
#include <getopt.h>
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>

#define WIDEN0(name) long __widened_##name(void) { return (name)(); }
#define WIDEN1(name, A) long __widened_##name(A a) { return (name)(a); }
#define WIDEN2(name, A, B) long __widened_##name(A a, B b) { return (name)(a, b); }
#define WIDEN3(name, A, B, C) long __widened_##name(A a, B b, C c) { return (name)(a, b, c); }

long __widened_abs(long n) { return labs(n); }
long __widened_atoi(const char *text) { return atol(text); }

long __widened_asprintf(char **result, const char *format, ...) {
    va_list args;
    va_start(args, format);
    int length = vasprintf(result, format, args);
    va_end(args);
    return length;
}

long __widened_getopt_long(int argc, char **argv, char *letters, struct option *options, int *index) {
    return getopt_long(argc, argv, letters, options, index);
}

/* ctype.h */
WIDEN1(isalnum, int)
WIDEN1(isalpha, int)
WIDEN1(isascii, int)
WIDEN1(isblank, int)
WIDEN1(iscntrl, int)
WIDEN1(isdigit, int)
WIDEN1(isgraph, int)
WIDEN1(islower, int)
WIDEN1(isprint, int)
WIDEN1(ispunct, int)
WIDEN1(isspace, int)
WIDEN1(isupper, int)
WIDEN1(isxdigit, int)
WIDEN1(toascii, int)
WIDEN1(tolower, int)
WIDEN1(toupper, int)

/* fenv.h */
WIDEN0(fegetround)
WIDEN1(feclearexcept, int)
WIDEN1(feraiseexcept, int)
WIDEN1(fesetround, int)
WIDEN1(fetestexcept, int)
WIDEN1(fegetenv, fenv_t *)
WIDEN1(feholdexcept, fenv_t *)
WIDEN1(fesetenv, fenv_t *)
WIDEN1(feupdateenv, fenv_t *)
WIDEN2(fegetexceptflag, fexcept_t *, int)
WIDEN2(fesetexceptflag, fexcept_t *, int)

/* math.h */
WIDEN1(ilogb, double)
WIDEN1(ilogbf, float)
WIDEN1(ilogbl, long double)

/* signal.h */
WIDEN1(sigemptyset, sigset_t *)
WIDEN1(sigfillset, sigset_t *)
WIDEN2(sigaddset, sigset_t *, int)
WIDEN2(sigdelset, sigset_t *, int)
WIDEN2(sigismember, sigset_t *, int)

/* stdio.h */
WIDEN0(getchar)
WIDEN0(getchar_unlocked)
WIDEN1(putchar, int)
WIDEN1(putchar_unlocked, int)
WIDEN1(fgetc, FILE *)
WIDEN1(fgetc_unlocked, FILE *)
WIDEN1(getc, FILE *)
WIDEN1(getc_unlocked, FILE *)
WIDEN2(fputc, int, FILE *)
WIDEN2(fputc_unlocked, int, FILE *)
WIDEN2(putc, int, FILE *)
WIDEN2(putc_unlocked, int, FILE *)
WIDEN3(vasprintf, char **, char *, va_list)

/* stdlib.h and unistd.h */
WIDEN0(clearenv)
WIDEN0(rand)
WIDEN1(putenv, char *)
WIDEN1(unsetenv, char *)
WIDEN1(rand_r, unsigned *)
WIDEN2(mblen, char *, size_t)
WIDEN2(wctomb, char *, wchar_t)
WIDEN3(mbtowc, wchar_t *, char *, size_t)
WIDEN3(posix_memalign, void **, size_t, size_t)
WIDEN3(setenv, char *, char *, int)
WIDEN3(getopt, int, char **, char *)

/* string.h and strings.h */
WIDEN1(ffs, int)
WIDEN1(ffsl, long)
WIDEN1(ffsll, long)
WIDEN2(strcasecmp, char *, char *)
WIDEN2(strcmp, char *, char *)
WIDEN2(strcoll, char *, char *)
WIDEN3(bcmp, void *, void *, size_t)
WIDEN3(memcmp, void *, void *, size_t)
WIDEN3(strncasecmp, void *, void *, size_t)
WIDEN3(strncmp, void *, void *, size_t)

/* wchar.h and wctype.h */
WIDEN1(iswalnum, wint_t)
WIDEN1(iswalpha, wint_t)
WIDEN1(iswblank, wint_t)
WIDEN1(iswcntrl, wint_t)
WIDEN1(iswdigit, wint_t)
WIDEN1(iswgraph, wint_t)
WIDEN1(iswlower, wint_t)
WIDEN1(iswprint, wint_t)
WIDEN1(iswpunct, wint_t)
WIDEN1(iswspace, wint_t)
WIDEN1(iswupper, wint_t)
WIDEN1(iswxdigit, wint_t)
WIDEN1(wctob, wint_t)
WIDEN1(mbsinit, mbstate_t *)
WIDEN2(wcscmp, wchar_t *, wchar_t *)
WIDEN2(wcscoll, wchar_t *, wchar_t *)
WIDEN3(wcsncmp, wchar_t *, wchar_t *, size_t)
WIDEN3(wmemcmp, wchar_t *, wchar_t *, size_t)
