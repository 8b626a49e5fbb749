#ifndef _STRING_H
#define _STRING_H 1
#include <features.h>
#include <bits/size.h>
#define __PURE __attribute__((__pure__))
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t), *memset(void *, int, size_t);
__PURE int memcmp(const void *, const void *, size_t);
__PURE void *memchr(const void *, int, size_t);
__PURE size_t strlen(const char *), strspn(const char *, const char *), strcspn(const char *, const char *);
__PURE int strcmp(const char *, const char *), strncmp(const char *, const char *, size_t);
__PURE char *strchr(const char *, int), *strrchr(const char *, int);
__PURE char *strstr(const char *, const char *), *strpbrk(const char *, const char *);
char *strcpy(char *, const char *), *strncpy(char *, const char *, size_t);
char *strcat(char *, const char *), *strncat(char *, const char *, size_t);
char *strtok(char *, const char *), *strerror(int);
int strcoll(const char *, const char *);
size_t strxfrm(char *, const char *, size_t);
#if defined __USE_POSIX || defined __USE_ISOC23
char *strdup(const char *), *strndup(const char *, size_t);
void *memccpy(void *, const void *, int, size_t);
#endif
#ifdef __USE_POSIX
__PURE size_t strnlen(const char *, size_t);
char *stpcpy(char *, const char *), *stpncpy(char *, const char *, size_t);
char *strtok_r(char *, const char *, char **), *strsignal(int);
#ifdef __USE_GNU
char *__gnu_strerror_r(int, char *, size_t);
#define strerror_r __gnu_strerror_r
#else
int strerror_r(int, char *, size_t);
#endif
#endif
#ifdef __USE_MISC
#include <strings.h>
char *strsep(char **, const char *);
void explicit_bzero(void *, size_t);
#endif
#ifdef __USE_GNU
void *memmem(const void *, size_t, const void *, size_t), *memrchr(const void *, int, size_t);
void *mempcpy(void *, const void *, size_t);
char *strchrnul(const char *, int), *strcasestr(const char *, const char *);
#endif
#endif
