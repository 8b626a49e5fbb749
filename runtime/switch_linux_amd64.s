// The switch between a goroutine and C, and the signal handler that forces one.
// R10 holds the *switchState throughout:
// it is the one register that carries nothing at a System V call or return.

#include "go_asm.h"
#include "funcdata.h"
#include "textflag.h"

// Code that runs on the C stack or between stacks: no frame, and no traceback past it.
#define FOREIGN NOSPLIT|NOFRAME|TOPFRAME

// While C runs, the two lowest words of its goroutine's stack hold the switchState and
// a seal, which tells it from the leftovers that other goroutines have there.
#define SLOT_STATE 0
#define SLOT_SEAL 8

// SEAL computes the seal for the state in R10 and the slot in R11.
#define SEAL(r) \
	MOVQ $0x6d696e696a697421, r; \
	XORQ R10, r; \
	XORQ R11, r

#define LOAD_SLOT(r) \
	MOVQ (TLS), r; \
	MOVQ const_gStackLow(r), r

// Each routine that switches stacks fills one aligned block of this size, so that
// the signal handler can tell from a pc that a switch is under way.
#define SWITCH_BLOCK 512

#define INTERRUPTED(reg) (switchState_interrupted+reg)

#define INT_ARG(i) (switchState_args+registerArgs_integer+8*i)(R10)
#define SSE_ARG(i) (switchState_args+registerArgs_sse+16*i)(R10)
#define INT_RESULT(i) (switchState_result+Result_Int+8*i)(R10)
#define SSE_RESULT(i) (switchState_result+Result_SSE+16*i)(R10)
#define X87_RESULT(i) (switchState_result+Result_X87+16*i)(R10)
#define C_MXCSR (switchState_env+floatEnv_mxcsr)(R10)
#define C_X87_CONTROL (switchState_env+floatEnv_x87Control)(R10)

#define EXCEPTION_FLAGS 0x3f
#define X87_STACK_TOP 0x3800

// FNSTSW AX, which the assembler lacks.
#define X87_STATUS_TO_AX BYTE $0xdf; BYTE $0xe0

// LEAVE_C finds the state and breaks the seal. It clobbers R11.
#define LEAVE_C \
	LOAD_SLOT(R11); \
	MOVQ SLOT_STATE(R11), R10; \
	MOVQ $0, SLOT_SEAL(R11)

// ENTER_C notes the thread and where Go stopped, and seals the slot. It clobbers AX and R11.
#define ENTER_C \
	MOVQ (TLS), AX; \
	MOVQ const_gM(AX), AX; \
	ADDQ ·mThreadID(SB), AX; \
	MOVL (AX), AX; \
	MOVQ switchState_interrupts(R10), R11; \
	MOVL AX, interrupts_thread(R11); \
	MOVQ SP, switchState_goSP(R10); \
	MOVQ BP, switchState_goBP(R10); \
	LOAD_SLOT(R11); \
	MOVQ R10, SLOT_STATE(R11); \
	SEAL(AX); \
	MOVQ AX, SLOT_SEAL(R11)

// FIND_C sets R10 to the state and R11 to the slot, if the thread is running C. If not, it
// jumps to inGo for a goroutine, and otherwise to elsewhere. It clobbers AX and CX.
// A system stack is passed over, as its bounds are only estimates.
#define FIND_C(inGo, elsewhere) \
	MOVQ  (TLS), AX; \
	TESTQ AX, AX; \
	JEQ   elsewhere; \
	MOVQ  const_gM(AX), CX; \
	TESTQ CX, CX; \
	JEQ   elsewhere; \
	CMPQ  AX, const_mG0(CX); \
	JEQ   elsewhere; \
	MOVQ  const_gStackLow(AX), R11; \
	MOVQ  SLOT_STATE(R11), R10; \
	SEAL(AX); \
	CMPQ  AX, SLOT_SEAL(R11); \
	JNE   inGo

#define SET_STACK(sp, bp) \
	MOVQ sp, SP; \
	MOVQ bp, BP

// BACK_TO_RUN ends a switch to Go. Its jump is indirect because the linker would
// take a direct one for recursion.
#define BACK_TO_RUN \
	MOVQ switchState_interrupts(R10), AX; \
	MOVL $0, interrupts_thread(AX); \
	LEAQ ·run(SB), AX; \
	JMP  AX

DATA goMXCSR<>+0(SB)/4, $const_defaultMXCSR
GLOBL goMXCSR<>(SB), RODATA|NOPTR, $4

// func run(c *HostCall)
//
// C comes back by jumping here with the stack pointer that run was called with.
TEXT ·run(SB), NOSPLIT, $16-8
	NO_LOCAL_POINTERS
	MOVQ c+0(FP), AX
	MOVQ AX, 0(SP)
	CALL ·step(SB)
	CMPB 8(SP), $0
	JEQ  done
	MOVQ c+0(FP), R10
	ADDQ $HostCall_state, R10
	CMPL switchState_action(R10), $const_actionResume
	JEQ  resume
	RET  switchToC<>(SB)

resume:
	RET resumeInterrupted<>(SB)

done:
	RET

// switchToC carries out any action but actionResume.
TEXT switchToC<>(SB), FOREIGN, $0
	PCALIGN $SWITCH_BLOCK

	// Loading a control register is slow, so do it only for a change.
	MOVL    C_MXCSR, AX
	STMXCSR switchState_scratch(R10)
	CMPL    AX, switchState_scratch(R10)
	JEQ     2(PC)
	LDMXCSR C_MXCSR
	CMPW    C_X87_CONTROL, $const_defaultX87Control
	JEQ     2(PC)
	FLDCW   C_X87_CONTROL

	ENTER_C
	SET_STACK(switchState_sp(R10), switchState_bp(R10))
	MOVQ switchState_bx(R10), BX
	MOVQ switchState_r12(R10), R12
	MOVQ switchState_r13(R10), R13
	MOVQ switchState_r14(R10), R14
	MOVQ switchState_r15(R10), R15
	CMPL switchState_action(R10), $const_actionReturnX87
	JHI  arguments
	JNE  2(PC)
	FMOVX X87_RESULT(0), F0

	MOVQ   INT_RESULT(0), AX
	MOVQ   INT_RESULT(1), DX
	MOVUPS SSE_RESULT(0), X0
	MOVUPS SSE_RESULT(1), X1
	RET

arguments:
	MOVQ   INT_ARG(0), DI
	MOVQ   INT_ARG(1), SI
	MOVQ   INT_ARG(2), DX
	MOVQ   INT_ARG(3), CX
	MOVQ   INT_ARG(4), R8
	MOVQ   INT_ARG(5), R9
	MOVUPS SSE_ARG(0), X0
	MOVUPS SSE_ARG(1), X1
	MOVUPS SSE_ARG(2), X2
	MOVUPS SSE_ARG(3), X3
	MOVUPS SSE_ARG(4), X4
	MOVUPS SSE_ARG(5), X5
	MOVUPS SSE_ARG(6), X6
	MOVUPS SSE_ARG(7), X7
	MOVQ   switchState_rax(R10), AX
	MOVQ   switchState_target(R10), R11
	CMPL   switchState_action(R10), $const_actionCall
	JEQ    call
	JMP    R11

call:
	CALL R11

	LEAVE_C
	MOVL   $const_eventReturn, switchState_event(R10)
	MOVQ   AX, INT_RESULT(0)
	MOVQ   DX, INT_RESULT(1)
	MOVUPS X0, SSE_RESULT(0)
	MOVUPS X1, SSE_RESULT(1)
	JMP    switchToGo<>(SB)
	PCALIGN $SWITCH_BLOCK

// gate is the System V function behind every host call. R11 holds the id.
TEXT gate<>(SB), FOREIGN, $0
	PCALIGN $SWITCH_BLOCK
	LOAD_SLOT(R10)
	MOVQ   $0, SLOT_SEAL(R10)
	MOVQ   SLOT_STATE(R10), R10
	MOVL   $const_eventHostCall, switchState_event(R10)
	MOVL   R11, switchState_hostID(R10)
	MOVQ   AX, switchState_rax(R10)
	MOVQ   DI, INT_ARG(0)
	MOVQ   SI, INT_ARG(1)
	MOVQ   DX, INT_ARG(2)
	MOVQ   CX, INT_ARG(3)
	MOVQ   R8, INT_ARG(4)
	MOVQ   R9, INT_ARG(5)
	MOVUPS X0, SSE_ARG(0)
	MOVUPS X1, SSE_ARG(1)
	MOVUPS X2, SSE_ARG(2)
	MOVUPS X3, SSE_ARG(3)
	MOVUPS X4, SSE_ARG(4)
	MOVUPS X5, SSE_ARG(5)
	MOVUPS X6, SSE_ARG(6)
	MOVUPS X7, SSE_ARG(7)
	MOVQ   BP, switchState_bp(R10)
	MOVQ   BX, switchState_bx(R10)
	MOVQ   R12, switchState_r12(R10)
	MOVQ   R13, switchState_r13(R10)
	MOVQ   R14, switchState_r14(R10)
	MOVQ   R15, switchState_r15(R10)
	JMP    switchToGo<>(SB)
	PCALIGN $SWITCH_BLOCK

// switchToGo puts C's floating-point environment aside and goes back to run.
TEXT switchToGo<>(SB), FOREIGN, $0
	CMPQ    ·forkExit(SB), $0
	JNE     forked
	MOVQ    SP, switchState_sp(R10)
	SET_STACK(switchState_goSP(R10), switchState_goBP(R10))
	STMXCSR C_MXCSR
	MOVL    C_MXCSR, AX
	ANDL    $~EXCEPTION_FLAGS, AX
	CMPL    AX, $const_defaultMXCSR
	JEQ     2(PC)
	LDMXCSR goMXCSR<>(SB)

	FSTCW C_X87_CONTROL
	X87_STATUS_TO_AX
	TESTL $(X87_STACK_TOP|EXCEPTION_FLAGS), AX
	JNE   x87used
	CMPW  C_X87_CONTROL, $const_defaultX87Control
	JNE   x87used
	BACK_TO_RUN

x87used:
	MOVL  AX, CX
	ANDL  $EXCEPTION_FLAGS, CX
	ORL   CX, C_MXCSR
	FCLEX
	FLDCW goX87Control<>(SB)

	// Whatever is on the x87 stack is a result: one value, or two for a complex one.
	ANDL   $X87_STACK_TOP, AX
	JEQ    clean
	FMOVXP F0, X87_RESULT(0)
	CMPL   AX, $X87_STACK_TOP
	JEQ    clean
	FMOVXP F0, X87_RESULT(1)
	FINIT

clean:
	BACK_TO_RUN

forked:
	XORL  DI, DI
	CMPL  switchState_event(R10), $const_eventReturn
	SETEQ DI
	MOVQ  SP, AX
	ANDQ  $~15, AX
	SET_STACK(AX, $0)
	MOVQ  ·forkExit(SB), AX
	CALL  AX
	INT   $3

DATA goX87Control<>+0(SB)/2, $const_defaultX87Control
GLOBL goX87Control<>(SB), RODATA|NOPTR, $2

// LOAD_VECTOR_AREA sets CX to the save area, DX:AX to the XSAVE mask, and ZF if there is none.
#define LOAD_VECTOR_AREA \
	MOVQ  switchState_vectorSave(R10), CX; \
	ADDQ  $63, CX; \
	ANDQ  $~63, CX; \
	XORL  DX, DX; \
	MOVL  ·xsaveMask(SB), AX; \
	TESTL AX, AX

#define XSAVE_AVX 4

// leaveInterrupted is where the signal handler sends a thread that was running C.
// The integer registers are saved already, and the stack is Go's.
TEXT leaveInterrupted<>(SB), FOREIGN, $0
	LOAD_VECTOR_AREA
	JEQ     legacy
	XSAVE64 (CX)
	TESTL   $XSAVE_AVX, AX
	JEQ     reset
	VZEROUPPER
	JMP     reset

legacy:
	FXSAVE64 (CX)

reset:
	FINIT
	LDMXCSR goMXCSR<>(SB)
	BACK_TO_RUN

// resumeInterrupted restores every register. IRETQ sets the flags, the stack pointer
// and the pc in one step, without writing to C's red zone.
TEXT resumeInterrupted<>(SB), FOREIGN, $0
	PCALIGN $SWITCH_BLOCK
	LOAD_VECTOR_AREA
	JEQ      legacy
	XRSTOR64 (CX)
	JMP      integers

legacy:
	FXRSTOR64 (CX)

integers:
	ENTER_C
	LEAQ switchState_iretFrame(R10), SP
	MOVQ INTERRUPTED(signalContext_pc)(R10), AX
	MOVQ AX, 0(SP)
	MOVW CS, AX
	MOVWQZX AX, AX
	MOVQ AX, 8(SP)
	MOVQ INTERRUPTED(signalContext_flags)(R10), AX
	MOVQ AX, 16(SP)
	MOVQ INTERRUPTED(signalContext_sp)(R10), AX
	MOVQ AX, 24(SP)
	MOVW SS, AX
	MOVWQZX AX, AX
	MOVQ AX, 32(SP)
	MOVQ INTERRUPTED(signalContext_ax)(R10), AX
	MOVQ INTERRUPTED(signalContext_bx)(R10), BX
	MOVQ INTERRUPTED(signalContext_cx)(R10), CX
	MOVQ INTERRUPTED(signalContext_dx)(R10), DX
	MOVQ INTERRUPTED(signalContext_si)(R10), SI
	MOVQ INTERRUPTED(signalContext_di)(R10), DI
	MOVQ INTERRUPTED(signalContext_bp)(R10), BP
	MOVQ INTERRUPTED(signalContext_r8)(R10), R8
	MOVQ INTERRUPTED(signalContext_r9)(R10), R9
	MOVQ INTERRUPTED(signalContext_r11)(R10), R11
	MOVQ INTERRUPTED(signalContext_r12)(R10), R12
	MOVQ INTERRUPTED(signalContext_r13)(R10), R13
	MOVQ INTERRUPTED(signalContext_r14)(R10), R14
	MOVQ INTERRUPTED(signalContext_r15)(R10), R15
	MOVQ INTERRUPTED(signalContext_r10)(R10), R10
	IRETQ
	PCALIGN $SWITCH_BLOCK

// syscallRoutine is a System V function that makes the system call numbered in X0.
TEXT syscallRoutine<>(SB), FOREIGN, $0
	MOVQ X0, AX
	MOVQ CX, R10
	SYSCALL
	RET

// goThreadTest is the System V function that GoThreadTest describes.
TEXT goThreadTest<>(SB), FOREIGN, $0
	MOVQ  (TLS), CX
	XORL  AX, AX
	TESTQ CX, CX
	SETNE AX
	RET

// func goThreadTestAddress() uintptr
TEXT ·goThreadTestAddress(SB), NOSPLIT, $0-8
	LEAQ goThreadTest<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

// goCodeTest is the System V function that GoCodeTest describes.
TEXT goCodeTest<>(SB), FOREIGN, $0
	FIND_C(yes, no)

no:
	XORL AX, AX
	RET

yes:
	MOVL $1, AX
	RET

// func goCodeTestAddress() uintptr
TEXT ·goCodeTestAddress(SB), NOSPLIT, $0-8
	LEAQ goCodeTest<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

// func gateAddress() uintptr
TEXT ·gateAddress(SB), NOSPLIT, $0-8
	LEAQ gate<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

// func syscallAddress() uintptr
TEXT ·syscallAddress(SB), NOSPLIT, $0-8
	LEAQ syscallRoutine<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

// func currentG() (current unsafe.Pointer, onStack bool)
TEXT ·currentG(SB), NOSPLIT, $0-9
	MOVQ  (TLS), AX
	MOVQ  AX, current+0(FP)
	CMPQ  SP, const_gStackLow(AX)
	SETHI CX
	CMPQ  SP, const_gStackHigh(AX)
	SETCS DX
	ANDB  DX, CX
	MOVB  CX, onStack+8(FP)
	RET

// func Goroutine() uintptr
TEXT ·Goroutine(SB), NOSPLIT, $0-8
	MOVQ (TLS), AX
	MOVQ AX, ret+0(FP)
	RET

// widen is the code of a widener, and is called with Go's register ABI. Its frame is
// the spill area for a context, six integers and eight floats.
TEXT widen<>(SB), NOSPLIT, $128-0
	NO_LOCAL_POINTERS
	MOVQ widener_target(DX), DX
	MOVQ (DX), R12
	CALL R12
	RET

// func widenerAddress() uintptr
TEXT ·widenerAddress(SB), NOSPLIT, $0-8
	LEAQ widen<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

#define SYS_rt_sigaction 13
#define SYS_rt_sigreturn 15
#define SYS_gettid 186
#define SYS_tkill 200

#define SIGINFO_CODE 8
#define SIGINFO_ADDR 16
#define SI_TKILL -6
#define ALTERNATE_STACK_START 16(DX)
#define ALTERNATE_STACK_SIZE 32(DX)
#define CONTEXT(reg) (40+reg)(DX)

// The trap, direction and alignment-check flags.
#define UNUSUAL_FLAGS 0x40500

// IF_SWITCHING jumps to forward if AX is the block of the given routine.
#define IF_SWITCHING(routine) \
	LEAQ routine(SB), CX; \
	CMPQ AX, CX; \
	JEQ  forward

// void signalHandler(int signal, siginfo_t *info, ucontext_t *context)
//
// If the thread is running C, the handler records the signal and edits the context
// so that the thread goes on in leaveInterrupted. Other signals go to the displaced
// handler. Only the thread's g is trusted: C's pc and stack pointer may be anything.
TEXT signalHandler<>(SB), FOREIGN, $0
	FIND_C(forward, forward)
	CMPL DI, $const_cancelSignal
	JEQ  cancel

	// A signal sent to the whole process says nothing about this thread's code.
	MOVL SIGINFO_CODE(SI), AX
	CMPL AX, $SI_TKILL
	JEQ  stop
	CMPL AX, $0
	JGT  stop
	JMP  forward

cancel:
	MOVQ switchState_interrupts(R10), AX
	CMPL interrupts_senders(AX), $0
	JEQ  forward
	MOVQ CONTEXT(signalContext_pc), AX
	ANDQ $~(SWITCH_BLOCK-1), AX
	IF_SWITCHING(switchToC<>)
	IF_SWITCHING(gate<>)
	IF_SWITCHING(resumeInterrupted<>)
	MOVQ CONTEXT(signalContext_sp), AX
	SUBQ ALTERNATE_STACK_START, AX
	CMPQ AX, ALTERNATE_STACK_SIZE
	JCC  outsideHandler
	INCL switchState_spared(R10)
	CMPL switchState_spared(R10), $const_handlerGrace
	JLE  forward
	JMP  stop

outsideHandler:
	MOVL $0, switchState_spared(R10)

stop:
	MOVQ $0, SLOT_SEAL(R11)
	MOVL $const_eventSignal, switchState_event(R10)
	MOVL DI, switchState_signal(R10)
	MOVL SIGINFO_CODE(SI), AX
	MOVL AX, switchState_signalCode(R10)
	MOVQ SIGINFO_ADDR(SI), AX
	MOVQ AX, switchState_signalAddr(R10)
	XORL CX, CX

save:
	MOVQ CONTEXT(0)(CX*1), AX
	MOVQ AX, INTERRUPTED(0)(R10)(CX*1)
	ADDQ $8, CX
	CMPQ CX, $signalContext__size
	JNE  save

	LEAQ leaveInterrupted<>(SB), AX
	MOVQ AX, CONTEXT(signalContext_pc)
	MOVQ switchState_goSP(R10), AX
	MOVQ AX, CONTEXT(signalContext_sp)
	MOVQ switchState_goBP(R10), AX
	MOVQ AX, CONTEXT(signalContext_bp)
	MOVQ R10, CONTEXT(signalContext_r10)
	ANDQ $~UNUSUAL_FLAGS, CONTEXT(signalContext_flags)

	// The kernel may have merged our SIGURG with one that Go is waiting for.
	CMPL DI, $const_cancelSignal
	JEQ  forward
	RET

forward:
	CMPB ·sentFaultsKill(SB), $0
	JEQ  displaced
	CMPL DI, $const_cancelSignal
	JEQ  displaced
	LEAQ ·defaultAction(SB), R11
	CMPL SIGINFO_CODE(SI), $0
	JLE  unhandled

displaced:
	MOVL  DI, AX
	IMULQ $sigaction__size, AX
	LEAQ  ·displaced(SB), R11
	ADDQ  AX, R11
	MOVQ  sigaction_handler(R11), AX
	CMPQ  AX, $const_sigIgnore
	JLS   unhandled
	JMP   AX

unhandled:
	CMPL DI, $const_cancelSignal
	JEQ  ignore

	// Put the default action back and raise the signal again.
	MOVQ R11, SI
	XORL DX, DX
	MOVL $8, R10
	MOVL $SYS_rt_sigaction, AX
	SYSCALL
	MOVL DI, SI
	MOVL $SYS_gettid, AX
	SYSCALL
	MOVL AX, DI
	MOVL $SYS_tkill, AX
	SYSCALL

ignore:
	RET

// returnTrap stands in for a return address. It sends its thread the signal that stops C,
// and goes on if that has no effect, as in the child of a fork. It keeps the registers
// of a result, with AX in R8.
TEXT returnTrap<>(SB), FOREIGN, $0
	PCALIGN $const_trapBlock
	MOVQ    AX, R8
	MOVL    $SYS_gettid, AX
	SYSCALL
	MOVL    AX, DI
	MOVL    $const_cancelSignal, SI
	MOVL    $SYS_tkill, AX
	SYSCALL
	MOVQ    R8, AX
	LOAD_SLOT(R11)
	MOVQ    SLOT_STATE(R11), R11
	MOVQ    switchState_returnTo(R11), R11
	JMP     R11
	PCALIGN $const_trapBlock

// func returnTrapAddress() uintptr
TEXT ·returnTrapAddress(SB), NOSPLIT, $0-8
	LEAQ returnTrap<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

TEXT signalReturn<>(SB), FOREIGN, $0
	MOVQ $SYS_rt_sigreturn, AX
	SYSCALL
	INT  $3

// func signalAddresses() (handler, restorer uintptr)
TEXT ·signalAddresses(SB), NOSPLIT, $0-16
	LEAQ signalHandler<>(SB), AX
	MOVQ AX, handler+0(FP)
	LEAQ signalReturn<>(SB), AX
	MOVQ AX, restorer+8(FP)
	RET

#define CPUID_OSXSAVE 27
#define XSAVE_X87_TO_AVX512 0xe7

// func enabledVectorState() uint32
TEXT ·enabledVectorState(SB), NOSPLIT, $0-4
	MOVL $1, AX
	CPUID
	XORL AX, AX
	BTL  $CPUID_OSXSAVE, CX
	JCC  done
	XORL CX, CX
	XGETBV
	ANDL $XSAVE_X87_TO_AVX512, AX

done:
	MOVL AX, ret+0(FP)
	RET
