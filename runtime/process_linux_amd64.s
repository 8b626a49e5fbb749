#include "go_asm.h"
#include "textflag.h"

#define SYS_rt_sigaction 13
#define SYS_getpid 39
#define SYS_vfork 58
#define SYS_kill 62
#define SYS_futex 202
#define FUTEX_WAKE 1
#define SI_USER 0
#define SI_QUEUE -1
#define SIGSET_SIZE 8

// void postSignal(int signal, siginfo_t *info, ucontext_t *context)
//
// This is the handler of a caught signal. By the time that the interrupted thread
// goes on, the signal is posted, so a system call never outruns the signal that it caused.
TEXT postSignal<>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	LEAQ  ·inbox(SB), R8
	MOVL  DI, DI
	MOVQ  signalInbox_owners(R8)(DI*8), AX
	TESTQ AX, AX
	JEQ   post
	CMPL  SignalInfo_Code(SI), $SI_USER
	JEQ   post
	CMPL  SignalInfo_Code(SI), $SI_QUEUE
	JEQ   post
	JMP   AX

post:
	MOVQ  signalInbox_listener(R8), R9
	TESTQ R9, R9
	JEQ   done

	IMUL3Q $SignalInfo__size, DI, AX
	MOVUPS 0(SI), X0
	MOVUPS 16(SI), X1
	MOVUPS X0, (signalInbox_info+0)(R8)(AX*1)
	MOVUPS X1, (signalInbox_info+16)(R8)(AX*1)
	DECL   DI
	LOCK
	BTSQ   DI, Machine_posted(R9)

	LEAQ signalInbox_bell(R8), DI
	LOCK
	INCL (DI)
	MOVL $FUTEX_WAKE, SI
	MOVL $1, DX
	MOVL $SYS_futex, AX
	SYSCALL

done:
	RET

// func postSignalAddress() uintptr
TEXT ·postSignalAddress(SB), NOSPLIT, $0-8
	LEAQ postSignal<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

GLOBL defaultAction<>(SB), RODATA|NOPTR, $sigaction__size

// void ignoreOwn(int signal, siginfo_t *info, ucontext_t *context)
//
// This is the handler for IgnoreOwn. It sends a signal from another process again,
// this time with the default action in force.
TEXT ignoreOwn<>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVL $SYS_getpid, AX
	SYSCALL
	CMPL AX, SignalInfo_Process(SI)
	JEQ  done
	MOVL AX, R8

	LEAQ defaultAction<>(SB), SI
	XORL DX, DX
	MOVL $SIGSET_SIZE, R10
	MOVL $SYS_rt_sigaction, AX
	SYSCALL

	MOVL DI, SI
	MOVL R8, DI
	MOVL $SYS_kill, AX
	SYSCALL

done:
	RET

// func ignoreOwnAddress() uintptr
TEXT ·ignoreOwnAddress(SB), NOSPLIT, $0-8
	LEAQ ignoreOwn<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

// func forkAndRun(calls []systemCall) (pid int)
//
// The child runs on the parent's stack, and so must not write to it.
TEXT ·forkAndRun(SB), NOSPLIT, $0-32
	MOVQ  calls_base+0(FP), BX
	MOVL  $SYS_vfork, AX
	SYSCALL
	TESTQ AX, AX
	JEQ   child
	MOVQ  AX, pid+24(FP)
	RET

child:
	MOVQ systemCall_number(BX), AX
	MOVQ (systemCall_args+0)(BX), DI
	MOVQ (systemCall_args+8)(BX), SI
	MOVQ (systemCall_args+16)(BX), DX
	MOVQ (systemCall_args+24)(BX), R10
	SYSCALL
	ADDQ $systemCall__size, BX
	JMP  child
