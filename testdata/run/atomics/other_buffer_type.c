// The generic atomic builtins copy bytes, whatever the type of the buffer.
#include <stdio.h>

int main(void) {
	unsigned bits = 0x3fc00000;
	float in = 2, out;
	__atomic_load(&bits, &out, __ATOMIC_SEQ_CST);
	printf("%g\n", out);
	__atomic_store(&bits, &in, __ATOMIC_SEQ_CST);
	printf("%#x\n", bits);
	in = -1;
	__atomic_exchange(&bits, &in, &out, __ATOMIC_SEQ_CST);
	printf("%#x %g\n", bits, out);
}
