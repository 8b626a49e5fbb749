#define two(a, b) a ## b
#define outer(x) two(x, +)
two(1) two(1, 2, 3)
	outer(-)
_Pragma(1)
two(1,
