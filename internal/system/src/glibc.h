/*
 * The parts of glibc's x86-64 ABI that these files use. They are declared here
 * since the machine's headers take long to read, and may not be installed.
 */
typedef unsigned long size_t, uintptr_t, pthread_t;
typedef unsigned pthread_key_t;

#define NULL ((void *)0)

/* Names glibc's own function, past any wrapper. */
#define GLIBC(name) __asm__("glibc." #name)

enum {
    SIGILL = 4, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGSEGV = 11, SIGURG = 23, SIGPROF = 27, NSIG = 65,
    SIG_BLOCK = 0, SIG_UNBLOCK, SIG_SETMASK, SI_TKILL = -6, SS_DISABLE = 2,
    SA_SIGINFO = 4, SA_ONSTACK = 0x8000000, SA_RESTART = 0x10000000, SA_NODEFER = 0x40000000,
    SYS_rt_sigprocmask = 14, SYS_exit = 60, SYS_sigaltstack = 131, SYS_futex = 202, FUTEX_WAIT = 0, FUTEX_WAKE = 1,
    PROT_READ_WRITE = 3, MAP_PRIVATE_ANONYMOUS = 0x22,
    EAGAIN = 11, RLIMIT_AS = 9, thrd_success = 0, thrd_error = 2, PTHREAD_DESTRUCTOR_ITERATIONS = 4, PTHREAD_KEYS_MAX = 1024,
    REG_RIP = 16,
};
#define SA_RESETHAND 0x80000000
#define SIG_DFL ((void *)0)
#define SIG_IGN ((void *)1)
#define SIG_HOLD ((void *)2)
#define SIG_ERR ((void *)-1)
#define RLIM_INFINITY (-1UL)
#define MAP_FAILED ((void *)-1)

typedef struct { unsigned long bits[16]; } sigset_t;
typedef struct { void *start; int flags; size_t size; } stack_t;
typedef struct { int signal, error, code; uintptr_t address; } siginfo_t;
typedef struct { unsigned long flags, link; stack_t stack; uintptr_t registers[32]; unsigned long mask; } ucontext_t;
typedef struct unwind_buffer { _Alignas(16) long jump[9]; struct unwind_buffer *outer; long spare[3]; } unwind_buffer;
typedef void signal_handler(int, siginfo_t *, ucontext_t *);
typedef void *thread_routine(void *);
struct sigaction { signal_handler *handler; sigset_t mask; unsigned flags; void *restorer; };
typedef struct { long opaque[7]; } pthread_attr_t;
struct rlimit { unsigned long current, maximum; };
struct dirent { long inode, offset; short length; char type, name[256]; };

int *__errno_location(void);
int __cxa_atexit(void *function, void *argument, void *owner);
int __cxa_at_quick_exit(void *function, void *owner);
void __cxa_finalize(void *owner);
int __register_atfork(void (*prepare)(void), void (*parent)(void), void (*child)(void), void *owner);
int __sigsetjmp(void *buffer, int save_mask);
_Noreturn void _longjmp(void *buffer, int value);
void glibc_register_cancel(unwind_buffer *) GLIBC(__pthread_register_cancel);
void glibc_unregister_cancel(unwind_buffer *) GLIBC(__pthread_unregister_cancel);
_Noreturn void glibc_unwind_next(unwind_buffer *) GLIBC(__pthread_unwind_next);
_Noreturn void glibc_pthread_exit(void *) GLIBC(pthread_exit);
int on_exit(void (*function)(int), void *argument);
_Noreturn void abort(void);
_Noreturn void exit(int);
_Noreturn void glibc_exit_now(int) GLIBC(_exit);

void *malloc(size_t), free(void *), *memcpy(void *, const void *, size_t);
void *mmap(void *, size_t, int, int, int, long);
int munmap(void *, size_t);
int atoi(const char *), fflush(void *), dprintf(int, const char *, ...);
int getpid(void), gettid(void), usleep(unsigned);
void *opendir(const char *);
struct dirent *readdir(void *);
int closedir(void *);
long glibc_syscall(long, ...) GLIBC(syscall);

int raise(int), tgkill(int, int, int), sigfillset(sigset_t *);
int glibc_sigaction(int, const struct sigaction *, struct sigaction *) GLIBC(__sigaction); /* the name that is not interposed */
int glibc_sigsuspend(const sigset_t *) GLIBC(__sigsuspend);

/* The table of keys, which glibc exports for debuggers. */
extern struct { uintptr_t generation; void (*destructor)(void *); } __pthread_keys[PTHREAD_KEYS_MAX] __attribute__((weak));

pthread_t pthread_self(void);
int pthread_key_create(pthread_key_t *, void (*)(void *)), pthread_key_delete(pthread_key_t);
void *pthread_getspecific(pthread_key_t);
int pthread_setspecific(pthread_key_t, const void *), pthread_attr_setstack(void *, void *, size_t);
int glibc_pthread_create(pthread_t *, const void *, thread_routine *, void *) GLIBC(pthread_create);
int pthread_attr_init(pthread_attr_t *), pthread_getattr_default_np(pthread_attr_t *), pthread_attr_destroy(pthread_attr_t *);
int pthread_attr_getstack(const pthread_attr_t *, uintptr_t *, size_t *);
int pthread_attr_getstacksize(const pthread_attr_t *, size_t *), pthread_attr_setstacksize(pthread_attr_t *, size_t);
int getrlimit(int, struct rlimit *);
int glibc_getattr(pthread_t, void *) GLIBC(pthread_getattr_np);
