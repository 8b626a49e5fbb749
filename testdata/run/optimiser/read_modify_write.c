// Loads folded into other instructions keep their width and their place among stores.
#include <stdio.h>

struct cells {
    unsigned char b;
    signed char s;
    unsigned short h;
    unsigned w;
    unsigned long q;
};

__attribute__((noinline)) static long update(struct cells *c, struct cells *d, int k) {
    unsigned old = c->w;
    c->b += 200;
    c->s >>= 1;
    c->h = k - c->h;
    d->w ^= 0x80000001;
    c->q = c->q << k | c->b;
    c->w = old + d->w;
    return old + (c->b > 127) + (c->s < -3) * 2 + (c->h == 0xffff) * 4 + ((c->q & 0x100) != 0) * 8;
}

int main(void) {
    struct cells c[2] = {{1, -100, 1, 4, 5}, {6, 7, 8, 9, 10}};
    for (int i = 0; i < 6; i++) {
        long r = update(c, c + (i & 1), i);
        printf("%ld %d %d %d %x %lx\n", r, c->b, c->s, c->h, c->w, c->q);
    }
    return 0;
}
