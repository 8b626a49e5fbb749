//go:build linux && amd64 && !cgo && !go1.27

#include "go_asm.h"
#include "textflag.h"

#define SYS_getrlimit 97
#define SYS_setrlimit 160
#define RLIMIT_AS 9
#define RLIM_INFINITY -1

// A System V function that does what addresses.go describes, and returns rax as it found it.
TEXT minijit_save_addresses(SB), NOSPLIT|NOFRAME, $0
	PUSHQ AX
	MOVL  $RLIMIT_AS, DI
	LEAQ  ·addressLimit(SB), SI
	MOVL  $SYS_getrlimit, AX
	SYSCALL
	MOVQ  (SI), DX
	CMPQ  DX, $RLIM_INFINITY
	JEQ   done

	MOVQ $const_ampleLimit, CX
	CMPQ DX, CX
	JCC  arenas
	CMPQ DX, $const_startingLimit
	JLS  arenas
	MOVQ 8(SI), DX
	PUSHQ DX
	PUSHQ $const_startingLimit
	MOVQ SP, SI
	MOVL $SYS_setrlimit, AX
	SYSCALL
	POPQ DX
	POPQ DX

arenas:
	CALL minijit_use_one_arena(SB)

done:
	POPQ AX
	RET
