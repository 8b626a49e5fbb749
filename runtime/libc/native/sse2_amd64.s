// The string routines on 16-byte vectors. As everywhere, the destination comes last.

#define ENTRIES ·sse2Strings
#define VEC 16
#define ALL_LANES 0xffff

#define V0 X0
#define V1 X1
#define V2 X2
#define V3 X3
#define V4 X4
#define V5 X5
#define V6 X6
#define V7 X7
#define V8 X8

// A memory operand must be aligned, except in the moves and EQUAL_UNALIGNED.
#define MOVE(from, to) MOVOU from, to
#define MOVE16(from, to) MOVOU from, to
#define ZERO(v) PXOR v, v
#define AND(a, v) PAND a, v
#define XOR(a, v) PXOR a, v
#define MIN(a, v) PMINUB a, v
#define EQUAL(a, v) PCMPEQB a, v
#define EQUAL3(a, b, v) MOVO b, v; PCMPEQB a, v
#define EQUAL_UNALIGNED(memory, b, v) MOVOU memory, v; PCMPEQB b, v
#define XOR3(a, b, v) MOVO b, v; PXOR a, v
#define MIN3(a, b, v) MOVO b, v; PMINUB a, v

// MASK gathers the top bit of each byte of v in r.
#define MASK(v, r) PMOVMSKB v, r

// BROADCAST fills V8 with the low byte of r.
#define BROADCAST(r) \
	MOVL      r, X8; \
	PUNPCKLBW X8, X8; \
	PSHUFLW   $0, X8, X8; \
	PSHUFL    $0, X8, X8

// END_VECTORS must come between the use of a vector and the return.
#define END_VECTORS

#include "vector_routines.h"
