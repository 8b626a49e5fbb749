// flags: -std=minic
struct list { int head; struct list *tail; };
struct other { int only; };
_Static_assert(sizeof(int) == 8 && sizeof(struct list) == 16 && sizeof(1 < 2) == 8, "");
_Static_assert(2147483647 + 1 == 2147483648 && 1 << 40 > 0, "");

int none() { return 0; }
int declared(int);
int unnamed(int) { return 0; } // error: needs a name

int main() {
	struct list *l;
	struct other *o;
	l = malloc(sizeof(struct list));
	o = sbrk(sizeof(struct other));
	putchar(l->head);
	printf("%d\n", o->only);
	l = 0;
	l = o; // error: incompatible pointer types in assignment
	l = 1; // error: makes pointer 'struct list *' from integer 'int'
	l->head = l; // error: makes integer 'int' from pointer
	l->only = 1; // error: no member named 'only'
	none(1); // error: too many arguments to 'none'
	puts("x"); // error: 'puts' is undeclared
	return; // error: 'return' with no value
}

int arithmetic(struct list *a, struct list *b) {
	a + b; // error: invalid operands
	1 - a; // error: invalid operands
	return a + 1 == b;
}

untyped() { return 0; } // error: needs a type
