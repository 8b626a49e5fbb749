// Null pointer constants, and compatible and composite types, all confirmed by gcc.
#define SAME(a, b, answer) _Static_assert(__builtin_types_compatible_p(a, b) == answer, #a)
#define IS_NULL(e, answer) SAME(__typeof__(n ? &n : (e)), int *, answer)
struct first { int member; };
enum left { LEFT };
enum right { RIGHT };

void null_constants(int n) {
	IS_NULL((void *)(LEFT + sizeof n - 4), 1);
	IS_NULL((void *)(long)0.5, 1);
	IS_NULL((void *)__builtin_offsetof(struct first, member), 1);
	IS_NULL((void *)(1 ? 0L : (1, 2)), 1);
	IS_NULL((void *)(void *)0, 0);
	IS_NULL((void *)(long)(char *)0, 0);
	IS_NULL((void *)(0L && n), 0);
	IS_NULL((void *)(1 ? 0L : n), 0);
	IS_NULL((void *)(long)(0.5 - 0.5), 0);
	IS_NULL((void *)({ 0L; }), 0);
	IS_NULL(1 ? (void *)0 : 0, 0);
	IS_NULL((void *)0 + 0, 0);
}

void composites(int n, char (*rows)[2][n], char (*columns)[n][3], enum left *e, unsigned *u,
		char (*(*open)(int))[], char (*(*unprototyped)())[5], void (*f)(int (*)[], int (*)[2]), void (*g)(int (*)[1], int (*)[])) {
	SAME(char[2][n], char[2][7], 1);
	SAME(char[2][n], char[4][n], 0);
	_Static_assert(sizeof *(n ? rows : columns) == 6, "");
	_Static_assert(sizeof *(n ? open : unprototyped)(0) == 5, "");
	SAME(__typeof__(n ? f : g), void (*)(int (*)[1], int (*)[2]), 1);
	SAME(__typeof__(n ? f : g), void (*)(int (*)[9], int (*)[2]), 0);
	SAME(__typeof__(n ? u : e), enum right *, 0);
	SAME(__typeof__(n ? (_Atomic unsigned *)u : u), void *, 1); // warning: incompatible pointer types
}
