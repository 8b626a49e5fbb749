// gcc computes with a bit-field wider than int in the precision of the field.
#include <stdio.h>

struct counters {
    unsigned long long u33 : 33, u40 : 40;
    long long s36 : 36;
};

int main(void) {
    struct counters c = {0x100000000, 0xff00000001, -5};
    int negative = -1;
    printf("%llx\n", (unsigned long long)(c.u33 * 2));
    printf("%llx\n", (unsigned long long)(c.u33 + c.u40));
    printf("%llx\n", (unsigned long long)(c.u40 << 8 | c.u40 >> 32));
    printf("%llx %llx\n", (unsigned long long)-c.u33, (unsigned long long)~c.u40);
    printf("%llx\n", (unsigned long long)(c.u40 / negative + (c.u40 & negative)));
    printf("%lld %d\n", (long long)(c.s36 - c.u33), c.s36 < c.u40);
    printf("%llx\n", (unsigned long long)(negative ? c.s36 : c.u40));
    printf("%llx %llx\n", (unsigned long long)c.u40 << 8, c.u40 + 0xffffffffffULL);
    c.u40 += c.u40;
    printf("%llx\n", (unsigned long long)c.u40);
    return 0;
}
