// char *strcpy(char *to, const char *from)
ROUTINE(strcpy<>)
	PCALIGN $64
	ZERO(V7)
	IF_NEAR_PAGE_END(SI, nearPageEnd)

first:
	MOVE((SI), V0)
	EQUAL3(V7, V0, V1)
	MASK(V1, DX)
	TESTL DX, DX
	JEQ   long

short:
	END_VECTORS
	MOVQ   DI, AX
	TZCNTL DX, DX
	INCL   DX
	COPY_SHORT

	// If the string does not end in this page, the next one can be read too.
nearPageEnd:
	MOVQ SI, CX
	MOVQ SI, R8
	ANDQ $-VEC, R8
	EQUAL3((R8), V7, V1)
	MASK(V1, DX)
	SUBL  R8, CX
	SHRL  CX, DX
	TESTL DX, DX
	JNE   short
	JMP   first

	// From here SI is aligned, and SI+DI is the place to copy to.
long:
	MOVE(V0, (DI))
	MOVQ DI, AX
	SUBQ SI, DI
	ANDQ $-VEC, SI

vectors:
	ADDQ  $VEC, SI
	TESTL $(4*VEC-1), SI
	JEQ   blocks

vector:
	MOVE((SI), V0)
	EQUAL3(V7, V0, V1)
	MASK(V1, DX)
	TESTL DX, DX
	JNE   last
	MOVE(V0, (SI)(DI*1))
	JMP   vectors

last:
	TZCNTL DX, DX
	LEAQ   (1-VEC)(SI)(DX*1), SI
	MOVE((SI), V0)
	MOVE(V0, (SI)(DI*1))
	END_VECTORS
	RET

blocks:
	MOVE((SI), V1)
	MOVE(VEC(SI), V2)
	MOVE((2*VEC)(SI), V3)
	MOVE((3*VEC)(SI), V4)
	MIN3(V1, V2, V5)
	MIN3(V3, V4, V6)
	MIN(V5, V6)
	ZERO_LANES(V6, DX)
	TESTL DX, DX
	JNE   vector
	LEAQ  (SI)(DI*1), CX
	MOVE(V1, (CX))
	MOVE(V2, VEC(CX))
	MOVE(V3, (2*VEC)(CX))
	MOVE(V4, (3*VEC)(CX))
	ADDQ  $(4*VEC), SI
	JMP   blocks
