// Every function here keeps the rules of restrict, though its pointers overlap.
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define APART __attribute__((noinline))

static int cells[64], *kept;
static jmp_buf escape;

// What nobody writes may be read through any pointer.
APART void add(int *restrict sum, const int *restrict x, const int *restrict y, int n) {
    for (int i = 0; i < n; i++) *sum += x[i] * y[n - 1 - i];
}

// The pointers may share an array, if not its elements.
APART void interleave(int even[restrict], int odd[restrict], int n) {
    for (int i = 0; i < n; i += 2) even[i] += odd[i], odd[i] -= even[i];
}

// A store that never runs promises nothing.
APART int rarely(int *restrict p, int *restrict q, int n, int when) {
    for (int i = 0; i < n; i++) {
        if (i == when) *p += 5;
        *q += i;
    }
    return *q;
}

// These reach *p through other pointers that are based on p.
APART int through_global(int *restrict p) { kept = p; *p = 1; *kept = 2; return *p; }
APART int through_integer(int *restrict p, uintptr_t zero) { *p = 1; *(int *)((uintptr_t)p ^ zero) = 3; return *p; }
APART int through_choice(int *restrict p, int *q, int c) { *p = 1; *(c ? p : q) = 4; return *p; }
APART int through_distance(int *restrict p, int *base) { *p = 1; base[p - base] = 5; return *p; }
APART int through_known_distance(char *restrict p, char *base) {
    long d = p - base;
    *p = 1;
    if (d == 0) { base[d] = 6; return *p; }
    return 0;
}
APART int *same(int *p) { return p; }
APART int through_result(int *restrict p) { *p = 1; *same(p) = 7; return *p; }
APART int through_copy(int *restrict p) {
    int *q;
    memcpy(&q, (const void *)&p, sizeof q);
    *p = 1; *q = 8;
    return *p;
}
APART int through_library(char *restrict p) { p[1] = 0; p[0] = 'a'; *strchr(p, 'a') = 9; return *p; }
APART int reassigned(int *restrict p, int *q) {
    int *old = p;
    *old = 1; p = q; *p = 10;
    return *old;
}

// The promise of one call says nothing of the next.
static inline void step(int *restrict to, const int *restrict from) { *to += *from; *to += *from; }
static inline void row(int *restrict to, const int *restrict from, int n) {
    for (int i = 0; i < n; i++) *to += from[i];
}
APART int take_turns(int *a, int *b, int n) {
    for (int i = 0; i < n; i++) {
        step(a, b), step(b, a);
        row(a, b, 1), row(b, a, i & 1);
        *a &= 1023, *b &= 1023;
    }
    return *a + *b;
}
APART int swapping(int *restrict a, int *restrict b, int n) {
    *a += *b;
    return n == 0 ? *a : swapping(b, a, n - 1);
}

// The promise ends with the call, however that ends.
APART void leave(int really) { if (really) longjmp(escape, 1); }
APART void interrupted(int *restrict p, int really) { *p = 11; leave(really); *p = 12; }

// Several pointers that are based on one are alive when the loop moves up.
APART int chase(int *restrict p, const int *restrict weight, int n) {
    int *ahead = p + 1, *last = p + 7;
    for (int i = 0; i < n; i++) {
        *last += *weight;
        *ahead = (*ahead + p[0] + *last) & 0xffff;
        p[i & 7] ^= i & 0xff;
        ahead = ahead == last ? p : ahead + 1;
    }
    return p[0] + *last;
}

int main(void) {
    int sum = 0, a = 1, b = 2;
    char text[2];
    for (int i = 0; i < 64; i++) cells[i] = i * 7 % 11;
    add(&sum, cells, cells, 64);
    interleave(cells, cells + 1, 62);
    printf("%d %d %d\n", sum, cells[60], cells[61]);
    printf("%d\n", rarely(&a, &a, 100, -1));
    printf("%d ", through_global(&a));
    printf("%d ", through_integer(&a, 0));
    printf("%d ", through_choice(&a, &b, 1));
    printf("%d ", through_distance(cells + 3, cells));
    printf("%d ", through_known_distance(text, text));
    printf("%d ", through_result(&a));
    printf("%d ", through_copy(&a));
    printf("%d ", through_library(text));
    printf("%d\n", reassigned(&a, &a));
    printf("%d\n", take_turns(&a, &b, 1000));
    printf("%d\n", swapping(&a, &b, 9));
    if (!setjmp(escape)) interrupted(cells, 1);
    printf("%d\n", cells[0]);
    printf("%d\n", chase(cells, cells + 9, 300000));
}
