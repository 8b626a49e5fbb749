// Functions that leave from inside a hot loop return each kind of result.
#include <stdio.h>

typedef struct {
    long a;
    double b;
} Pair;

typedef struct {
    long v[5];
} Large;

#define SEARCH(T, name, result)  \
    static T name(long limit) {  \
        long sum = 0;            \
        for (long i = 0;; i++) { \
            sum += i;            \
            if (sum > limit)     \
                return result;   \
        }                        \
    }

SEARCH(char, as_char, i)
SEARCH(float, as_float, i / 3.f)
SEARCH(long double, as_extended, sum / 3.L)
SEARCH(Pair, as_pair, ((Pair){i, sum}))
SEARCH(Large, as_large, ((Large){{i, 0, limit, 0, sum}}))

int main(void) {
    for (long limit = 10; limit < 2000000000; limit *= 10000) {
        Pair p = as_pair(limit);
        Large l = as_large(limit);
        printf("%d %g %Lg %ld %g %ld %ld\n", as_char(limit), as_float(limit), as_extended(limit),
               p.a, p.b, l.v[2], l.v[4]);
    }
    return 0;
}
