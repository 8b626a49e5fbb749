// The body of strcmp or, if BOUNDED is defined, of strncmp. CX is the offset reached.
// The strings cannot both be aligned, so the work goes in stretches, each of which
// ends at offset R8, where one string reaches the end of a page.

	PCALIGN $64
#ifdef BOUNDED
	TESTQ DX, DX
	JEQ   equal
#endif
	ZERO(V7)
	XORL CX, CX
	IF_NEAR_PAGE_END(DI, stretch)
	IF_NEAR_PAGE_END(SI, stretch)
	STOPS(0, V1)
	ZERO_LANES(V1, AX)
	TESTL AX, AX
	JEQ   second

found:
	TZCNTL AX, AX
	ADDQ   AX, CX
#ifdef BOUNDED
	CMPQ CX, DX
	JCC  equal
#endif

difference:
	RETURN_DIFFERENCE

#ifdef BOUNDED
equal:
	XORL AX, AX
	END_VECTORS
	RET
#endif

second:
	MOVL $VEC, CX
	IF_PAGE_ENDS_WITHIN(4*VEC, DI, stretch)
	IF_PAGE_ENDS_WITHIN(4*VEC, SI, stretch)
	COMPARE_VECTOR
	ADDL $VEC, CX
	COMPARE_VECTOR
	ADDL $VEC, CX
	COMPARE_VECTOR
	ADDL $VEC, CX

stretch:
#ifdef BOUNDED
	CMPQ CX, DX
	JCC  equal
#endif
	LEAL    (DI)(CX*1), AX
	LEAL    (SI)(CX*1), R9
	ANDL    $(PAGE_SIZE-1), AX
	ANDL    $(PAGE_SIZE-1), R9
	CMPL    AX, R9
	CMOVLCS R9, AX
	LEAQ    PAGE_SIZE(CX), R8
	SUBQ    AX, R8
#ifdef BOUNDED
	CMPQ    R8, DX
	CMOVQHI DX, R8
#endif

	// One more vector makes it possible to align DI+CX for whole blocks.
	LEAQ (5*VEC)(CX), AX
	CMPQ AX, R8
	JHI  vectors
	COMPARE_VECTOR
	LEAQ  VEC(DI)(CX*1), CX
	ANDQ  $-VEC, CX
	SUBQ  DI, CX
	LEAQ  (-4*VEC)(R8), R9
	PCALIGN $16

blocks:
	STOPS(0, V1)
	STOPS(VEC, V2)
	STOPS((2*VEC), V3)
	STOPS((3*VEC), V4)
	MIN(V1, V2)
	MIN(V3, V4)
	MIN(V2, V4)
	ZERO_LANES(V4, R10)
	TESTL R10, R10
	JNE   inBlock
	ADDQ  $(4*VEC), CX
	CMPQ  CX, R9
	JLS   blocks

vectors:
	LEAQ VEC(CX), R9
	CMPQ R9, R8
	JHI  remainder
	COMPARE_VECTOR
	MOVQ  R9, CX
	JMP   vectors

	// Step back over bytes known to be equal, so that a vector ends with the stretch.
remainder:
	CMPQ R8, $VEC
	JCS  bytes
	LEAQ -VEC(R8), CX
	COMPARE_VECTOR
	MOVQ  R8, CX
	JMP   stretch

bytes:
	MOVBLZX (DI)(CX*1), AX
	CMPB    AX, (SI)(CX*1)
	JNE     difference
	TESTL   AX, AX
	JEQ     difference
	INCQ    CX
	CMPQ    CX, R8
	JCS     bytes
	JMP     stretch

inBlock:
	MOVL R10, R8
	LOCATE_IN_BLOCK(found)
	JMP  found
