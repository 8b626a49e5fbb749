// Each mistake gives one message, and checking goes on after it.
struct point { int x, y; } // error: expected ';' after the definition
struct line { struct point from to; int width; }; // error: expected ';' before 'to'

int semicolon(void) {
	int a = 1 // error: expected ';' before 'int'
	int b = a;
	return a + b // error: expected ';' before '}'
}

int statements(int n) {
	n = (n + ; // error: expected an expression before ';'
	if (n > 1 { // error: expected ')' before '{'
		n = 2;
	} else {
		n = 3;
	}
	for (int i = 0; i < ; i++) { // error: expected an expression
		n += i;
	}
	int list[] = {1, 2 3}; // error: expected '}' before '3'
	n++;
	else n = 0; // error: 'else' without an 'if'
	return n + list[0] + missing + missing; // error: 'missing' is undeclared
}

int parameters(int a, , int b) { // error: expected a parameter declaration
	return a;
}

} // error: expected a declaration before '}'

unknown value = 3; // error: unknown type name 'unknown'
unknown *again(void) { return value.anything; }

int unclosed(struct line l) {
	if (l.width) {
		return 1;
} // error: expected '}' at the end of the input
