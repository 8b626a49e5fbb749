#include <machine.h>

_BitInt(7) bits; // error: '_BitInt' is not supported
_Decimal64 money; // error: '_Decimal64' is not supported
int placed __attribute__((section("mine"))); // error: attribute 'section' is not supported
int odd __attribute__((sparkly)); // warning: unknown attribute 'sparkly'
register long counter __asm__("r12"); // error: global register variables are not supported
#pragma GCC optimize("O2,short-enums") // error: option 'short-enums' is not supported
int quad(_Float128);
_Atomic __int128 wide;

void f(int n) {
	struct { int a[n]; } s; // error: variably modified type, which is not supported
	__asm__("nop; syscall"); // error: inline assembly is not supported for 'syscall'
	__asm__("cpuid; rdtsc"); // error: inline assembly is not supported for 'rdtsc'
	__asm__("rdtsc" : "=b"(n)); // error: this operand of 'rdtsc' is not supported
	__asm__("cpuid" : "=a"(n) : "r"(0)); // error: this operand of 'cpuid' is not supported
	__builtin_apply_args(); // error: '__builtin_apply_args' is not supported
	quad(1); // error: values of type '_Float128' are not supported
	__sync_fetch_and_add(&wide, 1); // error: needs a pointer to an object of 1, 2, 4 or 8 bytes
	report("%d", n);
	stop(); // error: 'stop' cannot be used: 'halt' cannot be used: inline assembly
	void *p = &&gone; // error: in an operand that is never evaluated
	n = 1 ? 1 : ({ gone: 2; });
}

void g(int n) {
	int nested(void) { return n; } // error: nested functions are not supported
}
