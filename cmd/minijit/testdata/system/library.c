// Data symbols, symbol versions, errno, setjmp, callbacks, the compiler's routines and exit.
#define _GNU_SOURCE
#include <complex.h>
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int opterr = 0; // which getopt must see

// Hides the library's from the program.
int rand(void) { return 4; }

static jmp_buf back;
static long written;
static _Thread_local int per_thread = 5;

static int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static int give_up(const void *a, const void *b) { longjmp(back, 9); }
static ssize_t tally(void *cookie, const char *bytes, size_t size) { return written += size, size; }
static void first(void) { printf("registered first, and no newline"); }
static void second(void) { puts("registered second"); }
__attribute__((constructor)) static void before(void) { puts("constructor"); }
__attribute__((destructor)) static void after(void) { puts("\ndestructor"); }

// Compiling this looks up routines in the library.
static __int128 not_yet_compiled(__int128 n, char *buffer, int size) {
    for (int i = 0; i < size; i++)
        buffer[i] = 0;
    return n / 1000000007;
}

int main(int argc, char **argv, char **envp) {
    printf("errno starts at %d; environ %d\n", errno, envp == environ);
    char *arguments[] = {"program", "-x", "-n", "42", NULL}, buffer[64];
    for (int option; (option = getopt(4, arguments, "n:")) != -1;)
        fprintf(stdout, "%c %s %d\n", option, optarg ? optarg : "-", optind);
    printf("opterr %d; rand %d; thread-local %d\n", opterr, rand(), ++per_thread);

    close(-1);
    long quotient = not_yet_compiled((__int128)argc << 80, buffer, sizeof buffer);
    printf("%ld %s\n", quotient, strerror(errno));
    volatile double negative = -1;
    errno = 0;
    double root = sqrt(negative);
    printf("%d %d %.3f\n", isnan(root) != 0, errno == EDOM, cimag(csqrt(negative) * (2 + negative * I)));

    printf("%d %d\n", issignaling(negative), iseqsig(1.0f, 1.0L));

    // The first versions of these behave otherwise.
    struct stat info;
    glob_t found;
    printf("%s %d", realpath("/.", NULL), stat("/", &info) == 0 && S_ISDIR(info.st_mode));
    printf(" %d %d %s\n", glob("/", 0, NULL, &found), PATH_MAX, strerror_r(ENOENT, buffer, sizeof buffer));

    static int numbers[50000];
    for (int i = 0; i < 50000; i++)
        numbers[i] = i * 7919 % 50000;
    qsort(numbers, 50000, sizeof *numbers, compare);
    int jumped = setjmp(back);
    if (jumped == 0)
        qsort(numbers, 10, sizeof *numbers, give_up);
    printf("%d %d\n", numbers[12345], jumped);

    FILE *stream = fopencookie(NULL, "w", (cookie_io_functions_t){.write = tally});
    setvbuf(stream, NULL, _IONBF, 0);
    long sum = 0;
    for (int i = 0; i < 10; i++) {
        fprintf(stream, "%d", i);
        sum += written;
    }
    printf("%ld\n", sum);

    atexit(first);
    atexit(second);
    exit(0);
}
