#include "go_asm.h"
#include "textflag.h"

#define SAVE(i, integer, sse) \
	MOVQ   integer, (128+8*i)(SP); \
	MOVUPS sse, (16*i)(SP)

#define RESTORE(i, integer, sse) \
	MOVQ   (128+8*i)(SP), integer; \
	MOVUPS (16*i)(SP), sse

#define EACH_ARGUMENT(DO) \
	DO(0, DI, X0); \
	DO(1, SI, X1); \
	DO(2, DX, X2); \
	DO(3, CX, X3); \
	DO(4, R8, X4); \
	DO(5, R9, X5); \
	DO(6, AX, X6); \
	DO(7, R11, X7)

// relay runs on a stack of C's. R11 holds the address of the stub that led here.
TEXT relay<>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	PCALIGN $const_relayBlock
	SUBQ    $const_RelayFrameSize, SP
	EACH_ARGUMENT(SAVE)
	MOVQ    R11, DI
	MOVQ    ·relayHandler(SB), AX
	CALL    AX
	EACH_ARGUMENT(RESTORE)
	ADDQ    $const_RelayFrameSize, SP
	JMP     R11
	PCALIGN $const_relayBlock

// func relayAddress() uintptr
TEXT ·relayAddress(SB), NOSPLIT, $0-8
	LEAQ relay<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET
