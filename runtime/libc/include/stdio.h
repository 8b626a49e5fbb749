#ifndef _STDIO_H
#define _STDIO_H 1
#include <features.h>
#include <bits/size.h>
typedef struct _IO_FILE FILE;
typedef struct {
    long __offset, __state;
} fpos_t;
extern FILE *stdin, *stdout, *stderr;
#define stdin stdin
#define stdout stdout
#define stderr stderr
#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#define __PRINTF(at, first) __attribute__((__format__(__printf__, at, first)))
#define __SCANF(at, first) __attribute__((__format__(__scanf__, at, first)))

int printf(const char *, ...) __PRINTF(1, 2);
int fprintf(FILE *, const char *, ...) __PRINTF(2, 3);
int sprintf(char *, const char *, ...) __PRINTF(2, 3);
int vprintf(const char *, __builtin_va_list);
int vfprintf(FILE *, const char *, __builtin_va_list);
int vsprintf(char *, const char *, __builtin_va_list);
int scanf(const char *, ...) __SCANF(1, 2);
int fscanf(FILE *, const char *, ...) __SCANF(2, 3);
int sscanf(const char *, const char *, ...) __SCANF(2, 3);
int getchar(void), getc(FILE *), fgetc(FILE *), ungetc(int, FILE *);
int putchar(int), putc(int, FILE *), fputc(int, FILE *);
int puts(const char *), fputs(const char *, FILE *);
char *fgets(char *, int, FILE *);
size_t fread(void *, size_t, size_t, FILE *);
size_t fwrite(const void *, size_t, size_t, FILE *);
FILE *fopen(const char *, const char *), *freopen(const char *, const char *, FILE *), *tmpfile(void);
int fclose(FILE *), fflush(FILE *), feof(FILE *), ferror(FILE *);
void clearerr(FILE *), rewind(FILE *), perror(const char *), setbuf(FILE *, char *);
int setvbuf(FILE *, char *, int, size_t);
int fseek(FILE *, long, int), fgetpos(FILE *, fpos_t *), fsetpos(FILE *, const fpos_t *);
long ftell(FILE *);
int remove(const char *), rename(const char *, const char *);
char *tmpnam(char *);
#ifndef __USE_ISOC11
char *gets(char *);
#endif
#ifdef __USE_ISOC99
int snprintf(char *, size_t, const char *, ...) __PRINTF(3, 4);
int vsnprintf(char *, size_t, const char *, __builtin_va_list);
int vscanf(const char *, __builtin_va_list);
int vfscanf(FILE *, const char *, __builtin_va_list);
int vsscanf(const char *, const char *, __builtin_va_list);
#endif
#ifdef __USE_POSIX
typedef __builtin_va_list va_list;
typedef long ssize_t, off_t;
#define P_tmpdir "/tmp"
FILE *fdopen(int, const char *), *fmemopen(void *, size_t, const char *), *open_memstream(char **, size_t *);
int fileno(FILE *), fseeko(FILE *, off_t, int);
off_t ftello(FILE *);
ssize_t getline(char **, size_t *, FILE *), getdelim(char **, size_t *, int, FILE *);
int dprintf(int, const char *, ...) __PRINTF(2, 3);
int vdprintf(int, const char *, __builtin_va_list);
int getchar_unlocked(void), getc_unlocked(FILE *), putchar_unlocked(int), putc_unlocked(int, FILE *);
void flockfile(FILE *), funlockfile(FILE *);
#endif
#ifdef __USE_MISC
void setlinebuf(FILE *);
int fgetc_unlocked(FILE *), fputc_unlocked(int, FILE *), fflush_unlocked(FILE *);
size_t fread_unlocked(void *, size_t, size_t, FILE *);
size_t fwrite_unlocked(const void *, size_t, size_t, FILE *);
#endif
#ifdef __USE_GNU
int asprintf(char **, const char *, ...) __PRINTF(2, 3);
int vasprintf(char **, const char *, __builtin_va_list);
int fputs_unlocked(const char *, FILE *);
char *fgets_unlocked(char *, int, FILE *);
#endif
#endif
