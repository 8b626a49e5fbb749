// SAME sets v to all ones in the lanes where the vectors at offset CX+disp agree.
#define SAME(disp, v) \
	MOVE(disp(DI)(CX*1), V0); \
	EQUAL_UNALIGNED(disp(SI)(CX*1), V0, v)

// IF_DIFFERENT jumps, with a bit in AX for each lane that differs, unless v is all ones.
#define IF_DIFFERENT(v, label) \
	MASK(v, AX); \
	XORL $ALL_LANES, AX; \
	JNE  label

// int memcmp(const void *a, const void *b, size_t n)
ROUTINE(memcmp<>)
	PCALIGN $64
	XORL  CX, CX
	CMPQ  DX, $VEC
	JHI   long
	TESTL DX, DX
	JEQ   equal
	IF_NEAR_PAGE_END(DI, bytes)
	IF_NEAR_PAGE_END(SI, bytes)
	SAME(0, V1)
	MASK(V1, CX)
	NOTQ   CX
	TZCNTQ CX, CX
	CMPL   CX, DX
	JCS    difference

equal:
	XORL AX, AX
	END_VECTORS
	RET

found:
	TZCNTL AX, AX
	ADDQ   AX, CX

difference:
	RETURN_DIFFERENCE

bytes:
	MOVBLZX (DI)(CX*1), AX
	CMPB    AX, (SI)(CX*1)
	JNE     difference
	INCL    CX
	CMPL    CX, DX
	JCS     bytes
	JMP     equal

long:
	SAME(0, V1)
	IF_DIFFERENT(V1, found)
	SUBQ $VEC, DX // the offset of the last vector
	MOVL $VEC, CX
	CMPQ DX, $(4*VEC)
	JLS  vectors
	MOVL DI, AX
	ANDL $(VEC-1), AX
	SUBL AX, CX
	LEAQ (-3*VEC)(DX), R8
	PCALIGN $16

blocks:
	SAME(0, V1)
	SAME(VEC, V2)
	SAME((2*VEC), V3)
	SAME((3*VEC), V4)
	AND(V2, V1)
	AND(V4, V3)
	AND(V3, V1)
	IF_DIFFERENT(V1, vectors)
	ADDQ $(4*VEC), CX
	CMPQ CX, R8
	JLS  blocks

vectors:
	CMPQ CX, DX
	JCC  last
	SAME(0, V1)
	IF_DIFFERENT(V1, found)
	ADDQ $VEC, CX
	JMP  vectors

last:
	MOVQ DX, CX
	SAME(0, V1)
	IF_DIFFERENT(V1, found)
	END_VECTORS
	RET
