#include "textflag.h"

#define CPUID_OSXSAVE_AND_AVX 0x18000000
#define CPUID_AVX2 5
#define XSAVE_SSE_AND_AVX 6

// func hasAVX2() bool
//
// A processor with XSAVE has leaf 13, so leaf 7 needs no check of its own.
TEXT ·hasAVX2(SB), NOSPLIT, $0-1
	MOVB  $0, ret+0(FP)
	MOVL  $1, AX
	CPUID
	NOTL  CX
	TESTL $CPUID_OSXSAVE_AND_AVX, CX
	JNE   done
	XORL  CX, CX
	XGETBV
	NOTL  AX
	TESTL $XSAVE_SSE_AND_AVX, AX
	JNE   done
	MOVL  $7, AX
	XORL  CX, CX
	CPUID
	BTL   $CPUID_AVX2, BX
	SETCS ret+0(FP)

done:
	RET
