// Conversions and arithmetic obey the rounding mode and raise their exceptions, also
// on values that the compiler knows and in functions that call nothing of <fenv.h>.
#include <fenv.h>
#include <float.h>
#include <stdio.h>

typedef unsigned __int128 u128;

static const int modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
static int mode;

static void begin(void) {
    fesetround(modes[mode]);
    feclearexcept(FE_ALL_EXCEPT);
}

static int end(void) {
    int flags = fetestexcept(FE_ALL_EXCEPT);
    fesetround(FE_TONEAREST);
    return flags;
}

#define TO_FLOAT(from, to, x)                \
    do {                                     \
        from source = x;                     \
        begin();                             \
        to result = source;                  \
        int flags = end();                   \
        printf(" %La/%x", (long double)result, flags); \
    } while (0)

#define TO_INTEGER(from, to, x)              \
    do {                                     \
        from source = x;                     \
        begin();                             \
        to result = source;                  \
        int flags = end();                   \
        printf(" %lx:%lx/%x", (long)((u128)result >> 64), (long)result, flags); \
    } while (0)

#define TO_FLOATS(from, x) \
    TO_FLOAT(from, float, x); TO_FLOAT(from, double, x); TO_FLOAT(from, long double, x); puts("")
#define FROM_FLOATS(to, x) \
    TO_INTEGER(float, to, x); TO_INTEGER(double, to, x); TO_INTEGER(long double, to, x); puts("")

static void to_floats(void) {
    TO_FLOATS(int, -0x7fffffff);
    TO_FLOATS(unsigned, 0xffffffff);
    TO_FLOATS(unsigned long, 0);
    TO_FLOATS(unsigned long, (1UL << 60) - 1);
    TO_FLOATS(unsigned long, (1UL << 63) + 1);
    TO_FLOATS(unsigned long, -1UL << 40);
    TO_FLOATS(__int128, 0);
    TO_FLOATS(__int128, -1);
    TO_FLOATS(__int128, -((__int128)1 << 100) - 1);
    TO_FLOATS(__int128, (u128)1 << 127);
    TO_FLOATS(u128, -1);
    TO_FLOATS(u128, (u128)3 << 126);
    TO_FLOATS(long double, 0x1.00000000000008p-130L);
    TO_FLOATS(double, DBL_MAX);
}

static void from_floats(void) {
    FROM_FLOATS(int, 2.5);
    FROM_FLOATS(int, 1e10);
    FROM_FLOATS(unsigned, 0x1.8p31);
    FROM_FLOATS(unsigned long, -0.5);
    FROM_FLOATS(unsigned long, 3);
    FROM_FLOATS(unsigned long, 0x1.8p63);
    FROM_FLOATS(u128, 0x1.8p127);
    FROM_FLOATS(u128, 0);
    FROM_FLOATS(__int128, -0x1p127);
    FROM_FLOATS(__int128, -2.5);
}

static double third(void) {
    double one = 1;
    return one / 3;
}

static void discard(double x) { double unused = x * x; }

static double guarded(double x, double y, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += i > n / 2 && y != 0 ? x / y : 1;
    return sum;
}

static volatile double sink, zero;

int main(void) {
    for (mode = 0; mode < 4; mode++) {
        to_floats();
        begin();
        double x = third(), nothing = x - x;
        int flags = end();
        printf("%a %a %x\n", x, nothing, flags);
    }
    mode = 1;
    from_floats();
    mode = 0;
    begin(), discard(DBL_MAX), printf("%x", end());
    begin(), sink = guarded(1, zero, 100), printf(" %x", end());
    begin(), sink = 1.0 / 0.0, printf(" %x", end());
    begin(), sink = DBL_MAX * 2, printf(" %x\n", end());
}
