// A struct or vector value stays as it was while other operands are evaluated.
#include <stdio.h>

typedef struct { long n[3]; } triple;
typedef struct { triple inner; } box;
typedef int quad __attribute__((vector_size(16)));

static triple source, first, second;
static box full, spare;
static quad v, w;

static void reset(void) {
	source = full.inner = (triple){{1, 2, 3}};
	v = w = (quad){1, 2, 3, 4};
}
static int spoil_source(void) { source.n[0] = full.inner.n[0] = 99; return 0; }
static int spoil_vector(void) { v[0] = 99; return 0; }
static long head(int a, triple t, int b) { return t.n[0] + a + b; }
static long peek(const long *p) { spoil_source(); return *p; }
static quad ones(void) { spoil_vector(); return (quad){1, 1, 1, 1}; }
static int lane(int a, quad q) { return q[0] + a; }

// Either order of evaluation is right, so long as both copies agree.
int main(void) {
	reset();
	(&second)[spoil_source()] = first = source;
	printf("%d\n", first.n[0] == second.n[0]);
	reset();
	(&second)[spoil_source()] = (0, spare = full).inner;
	printf("%d\n", spare.inner.n[0] == second.n[0]);
	reset();
	long seen = head(spoil_source(), first = source, 0);
	printf("%d\n", seen == first.n[0]);
	reset();
	seen = head(0, first = source, spoil_source());
	printf("%d\n", seen == first.n[0]);
	reset();
	printf("%ld\n", peek((first = source).n));
	reset();
	seen = ((w = v) - ones())[0];
	printf("%d\n", seen == w[0] - 1);
	reset();
	seen = lane(spoil_vector(), w = v);
	printf("%d\n", seen == w[0]);

	static union { struct { long pad; triple t; } late; triple early; } u = {.early = {{4, 5, 6}}};
	u.late.t = first = u.early;
	printf("%ld %ld %ld\n", u.late.t.n[0], u.late.t.n[1], u.late.t.n[2]);
}
