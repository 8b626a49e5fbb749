// The x87 instructions that C has no operator for. A long double argument
// arrives on the stack, and the result leaves in F0. The callers keep the
// arguments within each instruction's domain.

#include "routine.h"

#define FIRST 8(SP)
#define SECOND 24(SP)

// The status bit with which FPREM says that it has more to do.
#define INCOMPLETE 0x400

// long double __x87_sin(long double x)
ROUTINE(x87Sin<>)
	FMOVX FIRST, F0
	FSIN
	RET

// long double __x87_cos(long double x)
ROUTINE(x87Cos<>)
	FMOVX FIRST, F0
	FCOS
	RET

// long double __x87_tan(long double x)
ROUTINE(x87Tan<>)
	FMOVX  FIRST, F0
	FPTAN
	FMOVDP F0, F0    // Drop the 1 that FPTAN pushes.
	RET

// long double __x87_atan2(long double y, long double x)
ROUTINE(x87Atan2<>)
	FMOVX FIRST, F0
	FMOVX SECOND, F0
	FPATAN
	RET

// long double __x87_exp2m1(long double x)
ROUTINE(x87Exp2m1<>)
	FMOVX FIRST, F0
	F2XM1
	RET

// long double __x87_log2(long double x, long double factor)
ROUTINE(x87Log2<>)
	FMOVX SECOND, F0
	FMOVX FIRST, F0
	FYL2X
	RET

// long double __x87_rint(long double x)
ROUTINE(x87Rint<>)
	FMOVX FIRST, F0
	FRNDINT
	RET

// long double __x87_scale(long double x, int n)
ROUTINE(x87Scale<>)
	MOVL   DI, -8(SP)
	FMOVL  -8(SP), F0
	FMOVX  FIRST, F0
	FSCALE
	FMOVDP F0, F1
	RET

// long double __x87_fmod(long double x, long double y)
ROUTINE(x87Fmod<>)
	FMOVX SECOND, F0
	FMOVX FIRST, F0

reduce:
	FPREM
	FSTSW  AX
	TESTL  $INCOMPLETE, AX
	JNE    reduce
	FMOVDP F0, F1
	RET

DATA  ·x87+x87Entries_sin(SB)/8, $x87Sin<>(SB)
DATA  ·x87+x87Entries_cos(SB)/8, $x87Cos<>(SB)
DATA  ·x87+x87Entries_tan(SB)/8, $x87Tan<>(SB)
DATA  ·x87+x87Entries_atan2(SB)/8, $x87Atan2<>(SB)
DATA  ·x87+x87Entries_exp2m1(SB)/8, $x87Exp2m1<>(SB)
DATA  ·x87+x87Entries_log2(SB)/8, $x87Log2<>(SB)
DATA  ·x87+x87Entries_rint(SB)/8, $x87Rint<>(SB)
DATA  ·x87+x87Entries_scale(SB)/8, $x87Scale<>(SB)
DATA  ·x87+x87Entries_fmod(SB)/8, $x87Fmod<>(SB)
GLOBL ·x87(SB), RODATA|NOPTR, $x87Entries__size
