struct s { int bit : 1; const int fixed; } s, make(void);
struct opaque *opaque;
void nothing(void), two(int, int);
const int constant = 1;
int array[2], *p;

void f(int n, double d, register int r) {
	n + 1 = 2; // error: must be an lvalue
	(int)n = 2; // error: must be an lvalue
	(1 ? n : n) = 2; // error: must be an lvalue
	constant++; // error: cannot modify read-only variable 'constant'
	s = make(); // error: read-only
	array = p; // error: cannot be an array
	p = &s.bit; // error: address of bit-field
	p = &r; // error: address of register variable
	n = *n; // error: must be a pointer
	n = d % 2; // error: invalid operands for '%': 'double' and 'int'
	p = p + p; // error: invalid operands for '+'
	p = d; // error: incompatible types in assignment
	p = (int *)d; // error: cannot cast 'double' to 'int *'
	n = nothing(); // error: the expression is void
	opaque++; // error: pointer to incomplete type
	n(); // error: only a function can be called
	two(1); // error: too few arguments to 'two': expected 2, have 1
	two(1, s); // error: incompatible types in argument 2 of 'two'
	n = s ? 1 : 2; // error: a condition must be a number or a pointer
	n = _Generic(d, int: 1); // error: no association for type 'double'
}
