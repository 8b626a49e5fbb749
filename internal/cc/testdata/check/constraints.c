struct pair { int both[2]; } extra = {{1}, {2}}; // error: extra brace group
union single { int i; } second = {1, {2}}; // error: extra brace group
long addresses[2] = {"one"}; // error: cannot be initialized with a string of 'char'
struct { short units[4]; } nested = {"abc"}; // error: cannot be initialized with a string of 'char'
unsigned wide[] = L"abc"; // error: cannot be initialized with a string of 'int'
char twice[8] = {"one", "two"}; // error: nothing can follow the string
struct open { int n; char rest[]; };
struct { struct open last; } from_string = {{1, "abc"}};
struct { struct open last; } from_list = {{1, {2}}}; // error: only with a string

void statements(int n, void *p, _Atomic int *atomic) {
	__label__ again, again; // error: duplicate declaration of label
	for (static int i;;) {} // error: not an automatic variable
	for (typedef int t;;) {} // error: not an automatic variable
	for (enum { FIRST } e;;) {} // error: not an automatic variable
	for (_Static_assert(1, "");;) {}

	register struct pair r;
	r.both[0] = 1;
	p = r.both; // error: address of register variable
	n = atomic - &n; // error: invalid operands
	n = _Generic(n, int[n]: 1, default: 2); // error: complete object type of constant size
	n = _Generic(n, void: 1, default: 2); // error: complete object type of constant size
	n = __builtin_isless(n, n); // error: needs floating-point arguments
	__atomic_load(atomic, &p, 0); // error: must point to an object of 4 bytes
	__asm__("" : : "r"(*p)); // error: cannot be void

	struct { unsigned bits : 3; } s;
	__auto_type copy = s.bits; // error: cannot be inferred from a bit-field
}
