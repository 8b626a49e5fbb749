/* The address of a static object, used as a number, agrees with one that was read from memory. */
#include <stdint.h>
#include <stdio.h>

static long table[64];
extern long absent[] __attribute__((weak));
static long *volatile known = table;

#define A ((uintptr_t)table)
#define SHOW(e) printf("%s: %d\n", #e, (e))

int main(void) {
    volatile uintptr_t seven = 7;
    volatile long far = 200000000;
    uintptr_t a = (uintptr_t)known, n = seven;
    SHOW(n * A == n * a);
    SHOW(A * A == a * a);
    SHOW(n - A == n - a && A - n == a - n);
    SHOW((n | A) == (n | a) && (n ^ A) == (n ^ a) && (~n & A) == (~n & a));
    SHOW((a & A) != 0);
    SHOW(A + 8 > a && a >= A && A - 8 < a);

    static struct { uint8_t byte; uint16_t half; uint32_t word; uintptr_t whole; } s;
    s.byte = A + 1, s.half = A + 2, s.word = A + 3, s.whole = A + 4;
    s.byte += A, s.half += A, s.word += A, s.whole += A;
    SHOW(s.byte == (uint8_t)(2 * a + 1) && s.half == (uint16_t)(2 * a + 2));
    SHOW(s.word == (uint32_t)(2 * a + 3) && s.whole == 2 * a + 4);

    table[0] = 42;
    SHOW(table[far - 200000000] == 42 && table[-far + 200000000] == 42);
    SHOW((uintptr_t)absent - 8 == n - 15);
    return 0;
}
