// The routines that look for a byte. V7 is zero and V8 is full of the byte.

// SCAN_NEXT_VECTOR is one step of scan.h.
#define SCAN_NEXT_VECTOR \
	ADDQ $VEC, CX; \
	IF_PAST_END(CX); \
	HITS((CX), V1); \
	ZERO_LANES(V1, AX); \
	TESTL AX, AX; \
	JNE   found

// BYTE_OR_NUL is HITS for the routines that search a string.
#define BYTE_OR_NUL(memory, v) \
	MOVE(memory, V0); \
	XOR3(V8, V0, v); \
	MIN(V0, v)

#define IF_PAST_END(r)

// size_t strlen(const char *s)
#define HITS(memory, v) MOVE(memory, v)
#define FOUND \
	SUBQ DI, AX; \
	END_VECTORS; \
	RET

ROUTINE(strlen<>)
	PCALIGN $64
#include "scan.h"

// char *strchr(const char *s, int byte)
#undef HITS
#undef FOUND
#define HITS(memory, v) BYTE_OR_NUL(memory, v)
#define FOUND \
	XORL    DX, DX; \
	CMPB    SI, (AX); \
	CMOVQNE DX, AX; \
	END_VECTORS; \
	RET

ROUTINE(strchr<>)
	PCALIGN $64
	BROADCAST(SI)
#include "scan.h"

// The bounded searches keep their end address in DX.
#undef IF_PAST_END
#define IF_PAST_END(r) \
	CMPQ r, DX; \
	JCC  missing

// size_t strnlen(const char *s, size_t n)
#undef HITS
#undef FOUND
#define HITS(memory, v) MOVE(memory, v)
#define FOUND \
	SUBQ    DI, AX; \
	CMPQ    AX, SI; \
	CMOVQHI SI, AX; \
	END_VECTORS; \
	RET

ROUTINE(strnlen<>)
	PCALIGN $64
	MOVQ SI, DX
	SATURATING_ADD(DI, DX)
	IF_PAST_END(DI)
#include "scan.h"

missing:
	MOVQ SI, AX
	END_VECTORS
	RET

// void *memchr(const void *s, int byte, size_t n)
#undef HITS
#undef FOUND
#define HITS(memory, v) \
	MOVE(memory, v); \
	XOR(V8, v)
#define FOUND \
	IF_PAST_END(AX); \
	END_VECTORS; \
	RET

ROUTINE(memchr<>)
	PCALIGN $64
	SATURATING_ADD(DI, DX)
	IF_PAST_END(DI)
	BROADCAST(SI)
#include "scan.h"

missing:
	XORL AX, AX
	END_VECTORS
	RET

// CLASSIFY sets a bit in AX for each match in the vector at CX, and in DX for each NUL.
#define CLASSIFY \
	MOVE((CX), V1); \
	EQUAL3(V8, V1, V2); \
	MASK(V2, AX); \
	ZERO_LANES(V1, DX)

// NOTE_MATCHES goes to "last" if the string ends here. Otherwise it keeps any matches
// in R8, and the address that they count from in R9.
#define NOTE_MATCHES \
	TESTL   DX, DX; \
	JNE     last; \
	TESTL   AX, AX; \
	CMOVLNE AX, R8; \
	CMOVQNE CX, R9

// char *strrchr(const char *s, int byte)
ROUTINE(strrchr<>)
	PCALIGN $64
	BROADCAST(SI)
	ZERO(V7)
	XORL R8, R8
	MOVQ DI, CX
	IF_NEAR_PAGE_END(DI, nearPageEnd)
	CLASSIFY

first:
	NOTE_MATCHES
	ANDQ $-VEC, CX

vectors:
	ADDQ $VEC, CX
	TESTL $(4*VEC-1), CX
	JEQ  blocks

vector:
	CLASSIFY
	NOTE_MATCHES
	JMP vectors

last:
	LEAL    -1(DX), SI
	XORL    SI, DX // the lanes up to the NUL
	ANDL    DX, AX
	CMOVLEQ R8, AX
	CMOVQEQ R9, CX
	TESTL   AX, AX
	JEQ     done
	BSRL    AX, AX
	ADDQ    CX, AX

done:
	END_VECTORS
	RET

blocks:
	BYTE_OR_NUL((CX), V1)
	BYTE_OR_NUL(VEC(CX), V2)
	BYTE_OR_NUL((2*VEC)(CX), V3)
	BYTE_OR_NUL((3*VEC)(CX), V4)
	MIN(V1, V2)
	MIN(V3, V4)
	MIN(V2, V4)
	ZERO_LANES(V4, AX)
	TESTL AX, AX
	JNE   vector
	ADDQ  $(4*VEC), CX
	JMP   blocks

nearPageEnd:
	ANDQ $-VEC, CX
	CLASSIFY
	MOVL DI, CX
	ANDL $(VEC-1), CX
	SHRL CX, AX
	SHRL CX, DX
	MOVQ DI, CX
	JMP  first

// size_t __skip_to_pair(const char *s, size_t n, int first, int last, size_t distance)
//
// It returns an i up to n such that no earlier one has s[i] == first and
// s[i+distance] == last: that of a match, or else one within a vector of n.
ROUTINE(skipToPair<>)
	PCALIGN $64
	BROADCAST(CX)
	MOVE(V8, V6)
	BROADCAST(DX)
	ADDQ DI, R8
	XORL AX, AX
	SUBQ $VEC, SI
	JCS  done
	PCALIGN $32

vector:
	EQUAL_UNALIGNED((DI)(AX*1), V8, V1)
	EQUAL_UNALIGNED((R8)(AX*1), V6, V2)
	AND(V1, V2)
	MASK(V2, CX)
	TESTL CX, CX
	JNE   found
	ADDQ  $VEC, AX
	CMPQ  AX, SI
	JLS   vector
	JMP   done

found:
	TZCNTL CX, CX
	ADDQ   CX, AX

done:
	END_VECTORS
	RET
