#define HUGE_PAGE (2<<20)
#define SYS_madvise 28
#define MADV_HUGEPAGE 14

// void *memset(void *to, int byte, size_t n)
ROUTINE(memset<>)
	PCALIGN $64
	MOVQ DI, AX
	CMPQ DX, $VEC
	JCS  short
	BROADCAST(SI)
	MOVE(V8, (DI))
	CMPQ DX, $(2*VEC)
	JHI  over2
	MOVE(V8, -VEC(DI)(DX*1))
	END_VECTORS
	RET

short:
	MOVBLZX SI, SI
	MOVQ    $0x0101010101010101, CX
	IMULQ   CX, SI
	CMPL    DX, $8
	JCS     under8
	MOVQ    SI, (DI)
	MOVQ    SI, -8(DI)(DX*1)
	CMPL    DX, $16
	JLS     done
	MOVQ    SI, 8(DI)
	MOVQ    SI, -16(DI)(DX*1)
	RET

under8:
	CMPL DX, $4
	JCS  under4
	MOVL SI, (DI)
	MOVL SI, -4(DI)(DX*1)
	RET

under4:
	CMPL DX, $1
	JCS  done
	MOVB SI, (DI)
	JEQ  done
	MOVW SI, -2(DI)(DX*1)

done:
	RET

over2:
	MOVE(V8, VEC(DI))
	CMPQ DX, $(4*VEC)
	JLS  last2
	FAULT_IF_NEGATIVE
	CMPQ DX, $(2*HUGE_PAGE)
	JCC  huge

long:
#ifdef REP_THRESHOLD
	CMPQ DX, $REP_THRESHOLD
	JCC  repeat
#endif

	MOVE(V8, (2*VEC)(DI))
	MOVE(V8, (3*VEC)(DI))
	CMPQ DX, $(8*VEC)
	JLS  last4
	LEAQ (4*VEC)(DI), CX
	ANDQ $-VEC, CX
	LEAQ (-4*VEC)(DI)(DX*1), R8
	PCALIGN $16

loop:
	MOVE(V8, (CX))
	MOVE(V8, VEC(CX))
	MOVE(V8, (2*VEC)(CX))
	MOVE(V8, (3*VEC)(CX))
	ADDQ $(4*VEC), CX
	CMPQ CX, R8
	JCS  loop

last4:
	MOVE(V8, (-4*VEC)(DI)(DX*1))
	MOVE(V8, (-3*VEC)(DI)(DX*1))

last2:
	MOVE(V8, (-2*VEC)(DI)(DX*1))
	MOVE(V8, -VEC(DI)(DX*1))
	END_VECTORS
	RET

	// A huge page that is filled from end to end wastes nothing, so it need not be earned.
huge:
	MOVQ DI, R8
	MOVQ SI, R9
	MOVQ DX, R10
	LEAQ (DI)(DX*1), SI
	ADDQ $(HUGE_PAGE-1), DI
	ANDQ $-HUGE_PAGE, DI
	ANDQ $-HUGE_PAGE, SI
	SUBQ DI, SI
	MOVL $MADV_HUGEPAGE, DX
	MOVL $SYS_madvise, AX
	SYSCALL
	MOVQ R8, DI
	MOVQ R9, SI
	MOVQ R10, DX
	MOVQ DI, AX
	JMP  long

#ifdef REP_THRESHOLD
repeat:
	END_VECTORS
	MOVQ DX, CX
	MOVQ DI, DX
	MOVL SI, AX
	REP; STOSB
	MOVQ DX, AX
	RET
#endif
