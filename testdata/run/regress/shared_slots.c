// Objects share stack space only if they are never alive together.
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

struct row { long x[6]; };
__attribute__((noinline)) static struct row row_of(long k) { return (struct row){{k, k + 1, k + 2, k + 3, k + 4, k + 5}}; }
__attribute__((noinline)) static void fill(void *p, int byte, size_t size) { memset(p, byte, size); }
static long add(struct row a, struct row b) { return a.x[1] * 100 + b.x[4]; }
static int scribble(int byte) { char text[64]; fill(text, byte, sizeof text); return text[9]; }
static int around(int byte) { char text[64]; fill(text, byte, sizeof text); return scribble(byte + 1) * 1000 + text[9]; }

// A variable lives from the start of its block, and not from its declaration.
static int backwards(void) {
    char *kept = 0;
again:
    { char inner[64]; fill(inner, 1, sizeof inner); }
    if (kept) return kept[5];
    char late[64];
    fill(kept = late, 2, sizeof late);
    goto again;
}

// A variable whose first use is in an inner block outlives that block.
static int first_use_inside(void) {
    char outer[64];
    { fill(outer, 3, sizeof outer); }
    { char inner[64]; fill(inner, 4, sizeof inner); }
    return outer[5];
}

static int literals(void) {
    int *kept = (int[16]){[3] = 5};
    for (int i = 0; i < 2; i++) fill((int[16]){0}, 6, 64);
    return kept[3];
}

// One place holds integers and then floats, in a loop that moves to tier 2.
static double types_in_turn(int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
        { int whole[100]; for (int j = 0; j < 100; j++) whole[j] = i + j; sum += whole[i % 100]; }
        { float real[100]; for (int j = 0; j < 100; j++) real[j] = j * 0.5f; sum += real[i % 7]; }
        { struct row r = row_of(i); for (int j = 0; j < 20; j++) r.x[j % 6]++; sum += r.x[i % 6]; }
        { long wide[6]; fill(wide, 0, sizeof wide); for (int j = 0; j < 20; j++) wide[j % 6] += j; sum += wide[i % 6]; }
    }
    return sum;
}

static jmp_buf back;
static int jumps(void) {
    volatile int before = 7;
    if (setjmp(back)) return before;
    { char inner[64]; fill(inner, 8, sizeof inner); }
    longjmp(back, 1);
}

// A longjmp leads back into a block that has ended, as error handlers are often written.
static int reenters(int n) {
    { volatile int code = n * 3; char name[8] = "abc"; if (setjmp(back)) return code * 1000 + name[n & 1]; }
    { int one; char inner[64]; fill(&one, 9, sizeof one); fill(inner, 9, sizeof inner); }
    { char inner[64]; fill(inner, 10, sizeof inner); longjmp(back, 1); }
}

int main(void) {
    printf("%d %d %d %d\n", backwards(), first_use_inside(), literals(), jumps());
    printf("%ld\n", add(({ struct row a = row_of(1); a; }), ({ struct row b = row_of(20); row_of(50); b; })));
    printf("%ld\n", add(row_of(3), row_of(({ row_of(9); 30; }))));
    const long *kept;
    printf("%ld\n", (kept = row_of(7).x, add(row_of(1), row_of(2)), row_of(40).x[0] + kept[2]));
    printf("%d %d\n", around(10), around(20));
    printf("%.1f\n", types_in_turn(50000));
    printf("%d\n", reenters(5));
}
