// Packed bit-fields cross storage units, up to nine bytes for one field.
#include <stdio.h>
#include <string.h>

struct __attribute__((packed)) record {
    unsigned char lead : 3;
    unsigned long span : 63;
    int middle : 29;
    short last : 9;
};

int main(void) {
    struct record r[2];
    memset(r, 0, sizeof r);
    for (volatile int i = 1; i < 5; i++) {
        struct record *p = &r[i & 1];
        p->lead = i;
        p->span = 0x7123456789abcdeful * i;
        p->middle = -1000003 * i;
        p->last -= 100;
        printf("%d %lx %d %d:", p->lead, (unsigned long)p->span, p->middle, p->last);
        for (size_t k = 0; k < sizeof r; k++)
            printf("%02x", ((unsigned char *)r)[k]);
        putchar('\n');
    }
    return 0;
}
