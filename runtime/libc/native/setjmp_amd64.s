// Non-local jumps.

#include "routine.h"

// The layout of a jmp_buf. The built-in forms use only the first three words.
#define BUF_BP 0(DI)
#define BUF_PC 8(DI)
#define BUF_SP 16(DI)
#define BUF_BX 24(DI)
#define BUF_R12 32(DI)
#define BUF_R13 40(DI)
#define BUF_R14 48(DI)
#define BUF_R15 56(DI)
#define BUF_MASK_ADDRESS JumpBuffer_MaskAddress(DI)
#define BUF_MASK JumpBuffer_Mask(DI)

#define SAVE_FRAME \
	MOVQ BP, BUF_BP; \
	MOVQ (SP), AX; \
	MOVQ AX, BUF_PC; \
	LEAQ 8(SP), AX; \
	MOVQ AX, BUF_SP

// The stack pointer changes last, so that a bad buffer faults with the caller in sight.
#define JUMP_TO_FRAME \
	MOVQ BUF_PC, DX; \
	MOVQ BUF_SP, CX; \
	MOVQ BUF_BP, BP; \
	MOVQ CX, SP; \
	JMP  DX

// int setjmp(jmp_buf)
ROUTINE(setjmp<>)
	MOVQ $0, BUF_MASK_ADDRESS
	JMP  saveRegisters<>(SB)

// int __save_registers(jmp_buf)
ROUTINE(saveRegisters<>)
	SAVE_FRAME
	MOVQ BX, BUF_BX
	MOVQ R12, BUF_R12
	MOVQ R13, BUF_R13
	MOVQ R14, BUF_R14
	MOVQ R15, BUF_R15
	XORL AX, AX
	RET

// void longjmp(jmp_buf, int value)
ROUTINE(longjmp<>)
	MOVQ  BUF_MASK_ADDRESS, CX
	TESTQ CX, CX
	JEQ   jump
	MOVQ  BUF_MASK, AX
	MOVQ  AX, (CX)

jump:
	MOVL SI, AX
	CMPL AX, $1
	ADCL $0, AX // 0 becomes 1
	MOVQ BUF_BX, BX
	MOVQ BUF_R12, R12
	MOVQ BUF_R13, R13
	MOVQ BUF_R14, R14
	MOVQ BUF_R15, R15
	JUMP_TO_FRAME

// int __builtin_setjmp(void *buffer[5])
//
// Five words cannot hold the callee-saved registers. As with gcc, the calling function
// must save them all in its prologue, and keep nothing in BX or R12 to R15 over this call.
ROUTINE(builtinSetjmp<>)
	SAVE_FRAME
	XORL AX, AX
	RET

// void __builtin_longjmp(void *buffer[5], 1)
ROUTINE(builtinLongjmp<>)
	MOVL $1, AX
	JUMP_TO_FRAME

EXPORT(setjmp<>, ·setjmpEntry)
EXPORT(saveRegisters<>, ·saveRegistersEntry)
EXPORT(longjmp<>, ·longjmpEntry)
EXPORT(builtinSetjmp<>, ·builtinSetjmpEntry)
EXPORT(builtinLongjmp<>, ·builtinLongjmpEntry)
