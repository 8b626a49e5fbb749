// The body of a forward search from DI. The including routine defines:
//
//	HITS(memory, v)  load a vector, and make v zero in the lanes that end the search
//	IF_PAST_END(r)   jump to its label "missing" if the address in r is out of bounds
//	FOUND            return, given the address of the first hit in AX
//
// After the first, every load is aligned and so stays within a page.

	ZERO(V7)
	IF_NEAR_PAGE_END(DI, nearPageEnd)
	HITS((DI), V1)
	ZERO_LANES(V1, AX)
	TESTL AX, AX
	JEQ   aligned

foundAtStart:
	TZCNTL AX, AX
	ADDQ   DI, AX
	FOUND

nearPageEnd:
	MOVQ DI, CX
	MOVQ DI, R8
	ANDQ $-VEC, R8
	HITS((R8), V1)
	ZERO_LANES(V1, AX)
	SUBL  R8, CX
	SHRL  CX, AX
	TESTL AX, AX
	JNE   foundAtStart

aligned:
	MOVQ DI, CX
	ANDQ $-VEC, CX
	SCAN_NEXT_VECTOR
	SCAN_NEXT_VECTOR
	SCAN_NEXT_VECTOR
	SCAN_NEXT_VECTOR
	SUBQ $(3*VEC), CX
	ANDQ $(-4*VEC), CX
	PCALIGN $16

blocks:
	ADDQ $(4*VEC), CX
	IF_PAST_END(CX)
	HITS((CX), V1)
	HITS(VEC(CX), V2)
	HITS((2*VEC)(CX), V3)
	HITS((3*VEC)(CX), V4)
	MIN(V1, V2)
	MIN(V3, V4)
	MIN(V2, V4)
	ZERO_LANES(V4, R8)
	TESTL R8, R8
	JEQ   blocks
	LOCATE_IN_BLOCK(found)

found:
	TZCNTL AX, AX
	ADDQ   CX, AX
	FOUND
