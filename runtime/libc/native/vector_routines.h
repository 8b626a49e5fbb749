// The string routines. Each is written once, in terms of the vector operations
// of a level, and this file is assembled once for each level.

#include "routine.h"

#define PAGE_SIZE 4096

// IF_PAGE_ENDS_WITHIN jumps if size bytes at the address in r would reach into the
// next page. It clobbers AX.
#define IF_PAGE_ENDS_WITHIN(size, r, label) \
	MOVL r, AX; \
	ANDL $(PAGE_SIZE-1), AX; \
	CMPL AX, $(PAGE_SIZE-size); \
	JHI  label

#define IF_NEAR_PAGE_END(r, label) IF_PAGE_ENDS_WITHIN(VEC, r, label)

// SATURATING_ADD turns a size into an end address, which a huge size must not wrap.
// It clobbers R11.
#define SATURATING_ADD(start, size) \
	ADDQ start, size; \
	SBBQ R11, R11; \
	ORQ  R11, size

// FAULT_IF_NEGATIVE reads an impossible address if the size in DX is one that came from
// a negative number. Otherwise such a call might return, having overwritten its neighbours.
#define FAULT_IF_NEGATIVE \
	TESTQ DX, DX; \
	JPL   2(PC); \
	MOVB  (DX), DX

// ZERO_LANES sets a bit in r for each zero byte of v, which it clobbers. V7 must be zero.
#define ZERO_LANES(v, r) \
	EQUAL(V7, v); \
	MASK(v, r)

// LOCATE_IN_BLOCK finds the first of four vectors at CX that has a zero. V1 and V3 hold
// the first and third, V2 the minimum of the first two, and R8 the zero lanes of all four.
// It advances CX to that vector, sets AX to its zero lanes, and jumps or falls through.
#define LOCATE_IN_BLOCK(label) \
	ZERO_LANES(V1, AX); \
	TESTL AX, AX; \
	JNE   label; \
	ADDQ  $VEC, CX; \
	ZERO_LANES(V2, AX); \
	TESTL AX, AX; \
	JNE   label; \
	ADDQ  $VEC, CX; \
	ZERO_LANES(V3, AX); \
	TESTL AX, AX; \
	JNE   label; \
	ADDQ  $VEC, CX; \
	MOVL  R8, AX

// RETURN_DIFFERENCE returns the difference of the bytes at offset CX from DI and SI.
#define RETURN_DIFFERENCE \
	MOVBLZX (DI)(CX*1), AX; \
	MOVBLZX (SI)(CX*1), CX; \
	SUBL    CX, AX; \
	END_VECTORS; \
	RET

// COPY_SHORT copies DX bytes, at most 32, from SI to DI, and returns. Two moves from
// opposite ends cover a range of sizes, and loading before storing allows for overlap.
#define COPY_SHORT \
	CMPL    DX, $16; \
	JCC     copy16; \
	CMPL    DX, $8; \
	JCC     copy8; \
	CMPL    DX, $4; \
	JCC     copy4; \
	CMPL    DX, $1; \
	JCS     copied; \
	MOVBLZX (SI), CX; \
	JEQ     copy1; \
	MOVWLZX -2(SI)(DX*1), SI; \
	MOVW    SI, -2(DI)(DX*1); \
copy1: \
	MOVB    CX, (DI); \
copied: \
	RET; \
copy4: \
	MOVL    (SI), CX; \
	MOVL    -4(SI)(DX*1), SI; \
	MOVL    CX, (DI); \
	MOVL    SI, -4(DI)(DX*1); \
	RET; \
copy8: \
	MOVQ    (SI), CX; \
	MOVQ    -8(SI)(DX*1), SI; \
	MOVQ    CX, (DI); \
	MOVQ    SI, -8(DI)(DX*1); \
	RET; \
copy16: \
	MOVE16((SI), X0); \
	MOVE16(-16(SI)(DX*1), X1); \
	MOVE16(X0, (DI)); \
	MOVE16(X1, -16(DI)(DX*1)); \
	RET

// memcpy is a second copy of memmove, so that a backtrace can name either.
ROUTINE(memcpy<>)
#include "memmove.h"

ROUTINE(memmove<>)
#include "memmove.h"

#include "memset.h"
#include "memcmp.h"
#include "search.h"
#include "strcpy.h"

// STOPS makes v zero in the lanes where the strings at offset CX+disp differ or end.
#define STOPS(disp, v) \
	MOVE(disp(DI)(CX*1), V0); \
	EQUAL_UNALIGNED(disp(SI)(CX*1), V0, v); \
	MIN(V0, v)

// COMPARE_VECTOR is one step of strcmp.h.
#define COMPARE_VECTOR \
	STOPS(0, V1); \
	ZERO_LANES(V1, AX); \
	TESTL AX, AX; \
	JNE   found

// int strcmp(const char *a, const char *b)
ROUTINE(strcmp<>)
#include "strcmp.h"

// int strncmp(const char *a, const char *b, size_t n)
#define BOUNDED
ROUTINE(strncmp<>)
#include "strcmp.h"
#undef BOUNDED

DATA ENTRIES+stringEntries_memcpy(SB)/8, $memcpy<>(SB)
DATA ENTRIES+stringEntries_memmove(SB)/8, $memmove<>(SB)
DATA ENTRIES+stringEntries_memset(SB)/8, $memset<>(SB)
DATA ENTRIES+stringEntries_memcmp(SB)/8, $memcmp<>(SB)
DATA ENTRIES+stringEntries_memchr(SB)/8, $memchr<>(SB)
DATA ENTRIES+stringEntries_strlen(SB)/8, $strlen<>(SB)
DATA ENTRIES+stringEntries_strnlen(SB)/8, $strnlen<>(SB)
DATA ENTRIES+stringEntries_strchr(SB)/8, $strchr<>(SB)
DATA ENTRIES+stringEntries_strrchr(SB)/8, $strrchr<>(SB)
DATA ENTRIES+stringEntries_strcmp(SB)/8, $strcmp<>(SB)
DATA ENTRIES+stringEntries_strncmp(SB)/8, $strncmp<>(SB)
DATA ENTRIES+stringEntries_strcpy(SB)/8, $strcpy<>(SB)
DATA ENTRIES+stringEntries_skipToPair(SB)/8, $skipToPair<>(SB)
GLOBL ENTRIES(SB), RODATA|NOPTR, $stringEntries__size
