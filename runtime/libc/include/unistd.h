#ifndef _UNISTD_H
#define _UNISTD_H 1
#include <features.h>
#include <bits/getopt.h>
#include <bits/size.h>
typedef long ssize_t, off_t, intptr_t;
typedef int pid_t;
typedef unsigned uid_t, gid_t, useconds_t;
#define _POSIX_VERSION 200809L
#define _POSIX_TIMERS 200809L
#define _POSIX_MONOTONIC_CLOCK 0
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define _SC_CLK_TCK 2
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE 30
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
ssize_t pread(int, void *, size_t, off_t), pwrite(int, const void *, size_t, off_t);
off_t lseek(int, off_t, int);
int close(int), dup(int), dup2(int, int), pipe(int[2]), isatty(int), fsync(int), ftruncate(int, off_t);
int access(const char *, int), unlink(const char *), rmdir(const char *), truncate(const char *, off_t);
int link(const char *, const char *), symlink(const char *, const char *), chdir(const char *);
ssize_t readlink(const char *, char *, size_t);
char *getcwd(char *, size_t);
pid_t getpid(void), getppid(void);
uid_t getuid(void), geteuid(void);
gid_t getgid(void), getegid(void);
unsigned sleep(unsigned);
long sysconf(int);
void _exit(int) __attribute__((__noreturn__));
#ifdef __USE_MISC
int usleep(useconds_t), getpagesize(void), getentropy(void *, size_t), brk(void *);
void *sbrk(intptr_t);
long syscall(long, ...);
#endif
#ifdef __USE_GNU
extern char **environ;
#endif
#endif
