//go:build linux && amd64 && !cgo && !go1.27

// These are System V functions. They run before Go is ready, and in signal handlers.

#include "textflag.h"

#define SYS_poll 7
#define SYS_mmap 9
#define SYS_rt_sigaction 13
#define SYS_rt_sigprocmask 14

#define SIG_IGN 1
#define SIGSET_SIZE 8
#define FIRST_REAL_TIME 35
#define MAX_ERRNO 4095

// uintptr_t mmap_hook(void *addr, size_t size, int prot, int flags, int fd, uint32_t offset)
//
// It returns the address or an error number. The first call also notes the signal
// mask and which standard descriptors are closed, and goes on to addresses.s.
TEXT minijit_mmap_hook(SB), NOSPLIT|NOFRAME, $0
	MOVQ CX, R10
	MOVL $SYS_mmap, AX
	SYSCALL
	CMPQ AX, $-MAX_ERRNO
	JCS  2(PC)
	NEGQ AX
	CMPB ·started(SB), $0
	JEQ  first
	RET

first:
	MOVB $1, ·started(SB)
	MOVQ AX, R8
	XORL DI, DI
	XORL SI, SI
	LEAQ ·blocked(SB), DX
	MOVL $SIGSET_SIZE, R10
	MOVL $SYS_rt_sigprocmask, AX
	SYSCALL
	LEAQ ·standard(SB), DI
	MOVL $3, SI
	XORL DX, DX
	MOVL $SYS_poll, AX
	SYSCALL
	MOVQ R8, AX
	JMP  minijit_save_addresses(SB)

// int sigaction_hook(int signal, const struct sigaction *action, struct sigaction *old)
//
// It returns 0 or an error number. The first question about a signal notes whether that
// is ignored. Go gets no handler for a real-time signal: it would only drop the signal,
// and taking the handlers back would cost every run thirty system calls.
TEXT minijit_sigaction_hook(SB), NOSPLIT|NOFRAME, $0
	XORL  AX, AX
	CMPL  DI, $FIRST_REAL_TIME
	JLT   call
	TESTQ DX, DX
	JEQ   done

call:
	MOVL  $SIGSET_SIZE, R10
	MOVL  $SYS_rt_sigaction, AX
	SYSCALL
	NEGQ  AX
	JNE   done
	TESTQ DX, DX
	JEQ   done
	LEAL  -1(DI), CX
	BTSQ  CX, ·asked(SB)
	JCS   done
	CMPQ  (DX), $SIG_IGN
	JNE   done
	BTSQ  CX, ·ignored(SB)

done:
	RET
