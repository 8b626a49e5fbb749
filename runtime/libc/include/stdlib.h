#ifndef _STDLIB_H
#define _STDLIB_H 1
#include <features.h>
#include <bits/size.h>
typedef __WCHAR_TYPE__ wchar_t;
typedef struct {
    int quot, rem;
} div_t;
typedef struct {
    long quot, rem;
} ldiv_t;
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#define MB_CUR_MAX (__ctype_get_mb_cur_max())
size_t __ctype_get_mb_cur_max(void);

void *malloc(size_t) __attribute__((__malloc__));
void *calloc(size_t, size_t) __attribute__((__malloc__));
void *realloc(void *, size_t), free(void *);
void exit(int) __attribute__((__noreturn__));
void abort(void) __attribute__((__noreturn__));
int atexit(void (*)(void)), system(const char *);
char *getenv(const char *);
int atoi(const char *);
long atol(const char *), strtol(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
double atof(const char *), strtod(const char *, char **);
int rand(void);
void srand(unsigned);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
int abs(int);
long labs(long);
div_t div(int, int);
ldiv_t ldiv(long, long);
int mblen(const char *, size_t), mbtowc(wchar_t *, const char *, size_t), wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *, const char *, size_t), wcstombs(char *, const wchar_t *, size_t);
#ifdef __USE_ISOC99
typedef struct {
    long long quot, rem;
} lldiv_t;
void _Exit(int) __attribute__((__noreturn__));
long long atoll(const char *), strtoll(const char *, char **, int), llabs(long long);
unsigned long long strtoull(const char *, char **, int);
float strtof(const char *, char **);
long double strtold(const char *, char **);
lldiv_t lldiv(long long, long long);
#endif
#ifdef __USE_ISOC11
void *aligned_alloc(size_t, size_t);
void quick_exit(int) __attribute__((__noreturn__));
int at_quick_exit(void (*)(void));
#endif
#ifdef __USE_POSIX
int posix_memalign(void **, size_t, size_t), rand_r(unsigned *);
int setenv(const char *, const char *, int), unsetenv(const char *), mkstemp(char *);
char *mkdtemp(char *);
#define WTERMSIG(status) ((status) & 0x7f)
#define WEXITSTATUS(status) (((status) >> 8) & 0xff)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) (WTERMSIG(status) % 0x7f != 0)
#endif
#ifdef __USE_MISC
#include <alloca.h>
#include <sys/types.h>
void *reallocarray(void *, size_t, size_t), *valloc(size_t);
int putenv(char *), clearenv(void);
char *realpath(const char *, char *);
long random(void), lrand48(void), mrand48(void), nrand48(unsigned short[3]), jrand48(unsigned short[3]);
double drand48(void), erand48(unsigned short[3]);
void srandom(unsigned), srand48(long);
unsigned short *seed48(unsigned short[3]);
#endif
#ifdef __USE_GNU
void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
#endif
#endif
