struct account { int balance; };
typedef int counter;
int total;

int f(struct account *p, struct account s) {
	countr n; // error: unknown type name 'countr'; did you mean 'counter'?
	account a; // error: did you mean 'struct account'?
	FILE *file = 0; // error: did you forget '#include <stdio.h>'?
	total = (uint8_t)total; // error: did you forget '#include <stdint.h>'?
	p = NULL; // error: 'NULL' is undeclared; did you forget '#include <stddef.h>'?
	totl++; // error: did you mean 'total'?
	p->balanse = 1; // error: no member named 'balanse'; did you mean 'balance'?
	p.balance = 1; // error: did you mean to use '->'?
	s->balance = 1; // error: did you mean to use '.'?
	total = counter; // error: 'counter' is a type
	puts("x"); // warning: implicit declaration of function 'puts'; did you forget '#include <stdio.h>'?
	_Static_assert(sizeof(sqrtl(2)) == 16, ""); // warning: '#include <math.h>'
	goto finsh; // error: did you mean 'finish'?
finish:
	return 0;
}
