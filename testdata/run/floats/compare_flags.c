// The relational operators raise FE_INVALID for a NaN. Equality, isless and the
// classifying macros do not. A comparison that is never reached raises nothing.
#include <fenv.h>
#include <math.h>
#include <stdio.h>

enum { LENGTH = 256, ROUNDS = 40 };

static volatile int sink;
static volatile double quiet_nan = NAN;

static void clear(void) { feclearexcept(FE_ALL_EXCEPT); }
static void show(void) { putchar(fetestexcept(FE_INVALID) ? 'I' : '.'); }

// The test is a value, a branch, a choice of integers, a choice of its operands, and unused.
#define USES(test)                       \
    clear(), sink = test, show();        \
    clear();                             \
    if (test)                            \
        putchar('t');                    \
    show();                              \
    clear(), sink = test ? 3 : n, show(); \
    clear(), kept = test ? x : y, show(); \
    clear();                             \
    unused = test;                       \
    show();                              \
    putchar(' ')

// Only the loop's last vector has a NaN.
#define LOOP(statement)                      \
    clear();                                 \
    for (int round = 0; round < ROUNDS; round++) \
        for (int i = 0; i < LENGTH; i++)     \
            statement;                       \
    show()

#define TESTS(type, name)                                                   \
    static void scalars_##name(type x, type y, int n) {                     \
        volatile type kept;                                                 \
        int unused;                                                         \
        USES(x < y); USES(x <= y); USES(x > y); USES(x >= y); USES(!(x < y)); \
        USES(x == y); USES(x != y); USES(!x);                               \
        puts("");                                                           \
        USES(isless(x, y)); USES(islessequal(x, y)); USES(isgreater(x, y)); \
        USES(isgreaterequal(x, y)); USES(islessgreater(x, y));              \
        USES(isunordered(x, y)); USES(isnan(x)); USES(isinf(x));            \
        USES(isfinite(x)); USES(isnormal(x)); USES(fpclassify(x));          \
        puts("");                                                           \
        int early = x < y;                                                  \
        clear();                                                            \
        if (!early)                                                         \
            kept = early ? x : y;                                           \
        show();                                                             \
        clear(), kept = fmin(x, y) + fmax(y, x), show();                    \
        clear(), sink = n > 99 && x < y, show();                            \
        clear(), sink = x == x && x < y, show();                            \
        puts("");                                                           \
    }                                                                       \
    static type a_##name[LENGTH], b_##name[LENGTH], c_##name[LENGTH];       \
    static void loops_##name(type limit) {                                  \
        type *a = a_##name, *b = b_##name, *c = c_##name;                   \
        int count = 0, unused;                                              \
        a[LENGTH - 2] = quiet_nan;                                          \
        LOOP(count += a[i] < b[i]);                                         \
        LOOP(c[i] = a[i] < b[i] ? a[i] : b[i]);                             \
        LOOP((c[i] = 1, unused = a[i] >= b[i]));                            \
        putchar(' ');                                                       \
        LOOP(count += isless(a[i], b[i]));                                  \
        LOOP(count += a[i] != b[i]);                                        \
        LOOP(c[i] = isgreater(a[i], b[i]) ? a[i] : b[i]);                   \
        LOOP(if (a[i] == a[i]) c[i] = a[i] < b[i] ? a[i] : b[i]);           \
        LOOP(if (b[i] != 0) count += limit < 1);                            \
        printf(" %d\n", count);                                             \
    }

TESTS(float, float)
TESTS(double, double)
TESTS(long double, extended)

typedef double pair __attribute__((vector_size(16)));

int main(void) {
    scalars_float(quiet_nan, 1, sink);
    scalars_double(quiet_nan, 1, sink);
    scalars_extended(quiet_nan, 1, sink);
    scalars_double(NAN, 1, 0);
    loops_float(quiet_nan);
    loops_double(quiet_nan);
    loops_extended(quiet_nan);
    pair p = {1, quiet_nan}, q = {2, 2};
    clear(), sink = (p < q)[1], show();
    clear(), sink = (p == q)[1], show();
    puts("");
}
