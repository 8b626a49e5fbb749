#ifndef _FEATURES_H
#define _FEATURES_H 1
/* Which names the headers may declare beyond those of ISO C89. */
#ifdef _GNU_SOURCE
#define __USE_GNU 1
#endif
#if defined _GNU_SOURCE || defined _DEFAULT_SOURCE || defined _BSD_SOURCE || defined _XOPEN_SOURCE || \
    !(defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _POSIX_SOURCE)
#define __USE_MISC 1
#endif
#if defined __USE_MISC || defined _POSIX_C_SOURCE || defined _POSIX_SOURCE
#define __USE_POSIX 1
#endif
#if defined __USE_POSIX || __STDC_VERSION__ >= 199901L
#define __USE_ISOC99 1
#endif
#if defined __USE_GNU || __STDC_VERSION__ >= 201112L
#define __USE_ISOC11 1
#endif
#if defined __USE_GNU || __STDC_VERSION__ > 201710L
#define __USE_ISOC23 1
#endif
#endif
