// Static locals are initialised once and shared by inlined copies and both tiers.
#include <stdio.h>

static inline int ticket(void) {
    static int next = 100;
    return next++;
}

static int other(int which) {
    if (which) {
        static int next;
        return --next;
    }
    static int next = 5;
    return next += 5;
}

int main(void) {
    long sum = 0;
    for (int i = 0; i < 20000; i++) {
        static int seen = 7;
        seen++;
        sum += ticket() + other(i & 1) + seen;
        sum -= ticket() / 2;
    }
    printf("%ld %d %d %d\n", sum, ticket(), other(0), other(1));
    return 0;
}
