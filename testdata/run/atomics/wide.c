// Atomic objects of the sizes that no instruction handles.
// oracle: none
#include <complex.h>
#include <stdatomic.h>
#include <stdio.h>

typedef struct { long a, b, c; } triple;
typedef struct { char r, g, b; } colour;

static _Atomic long double total = 1.5L;
static _Atomic triple shared;

static long sum(_Atomic triple t) {
    triple plain = t;
    return plain.a + plain.b + plain.c;
}

int main(void) {
    for (int i = 0; i < 100; i++)
        total += 0.25L;
    long double before = total++;
    printf("%Lg %Lg\n", before, (long double)total);

    _Atomic double complex z = 1 + 2 * I;
    z *= z;
    printf("%g %g\n", creal(z), cimag(z));

    _Atomic __int128 big = 1;
    big <<= 100;
    printf("%d\n", (int)(--big >> 96));

    shared = (triple){1, 2, 3};
    triple old = atomic_exchange(&shared, ((triple){4, 5, 6}));
    int stale = atomic_compare_exchange_strong(&shared, &old, ((triple){0}));
    int fresh = atomic_compare_exchange_strong(&shared, &old, ((triple){7, 8, 9}));
    printf("%d %d %ld %ld %ld\n", stale, fresh, old.c, atomic_load(&shared).a, sum(shared));

    _Atomic colour pixel;
    atomic_store(&pixel, ((colour){1, 2, 3}));
    colour seen = pixel;
    printf("%d %d\n", seen.b, atomic_is_lock_free(&pixel));
    return 0;
}
