// The body of void *memmove(void *to, const void *from, size_t n).
// Up to eight vectors are all loaded before any is stored, so overlap does not matter.

	PCALIGN $64
	MOVQ DI, AX
	CMPQ DX, $VEC
	JCS  short
	MOVE((SI), V0)
	CMPQ DX, $(2*VEC)
	JHI  over2
	MOVE(-VEC(SI)(DX*1), V1)
	MOVE(V0, (DI))
	MOVE(V1, -VEC(DI)(DX*1))
	END_VECTORS
	RET

short:
	COPY_SHORT

over2:
	MOVE(VEC(SI), V1)
	CMPQ DX, $(8*VEC)
	JHI  long
	MOVE(-VEC(SI)(DX*1), V4)
	MOVE((-2*VEC)(SI)(DX*1), V5)
	CMPQ DX, $(4*VEC)
	JLS  store4
	MOVE((2*VEC)(SI), V2)
	MOVE((3*VEC)(SI), V3)
	MOVE((-3*VEC)(SI)(DX*1), V6)
	MOVE((-4*VEC)(SI)(DX*1), V7)
	MOVE(V2, (2*VEC)(DI))
	MOVE(V3, (3*VEC)(DI))
	MOVE(V6, (-3*VEC)(DI)(DX*1))
	MOVE(V7, (-4*VEC)(DI)(DX*1))

store4:
	MOVE(V0, (DI))
	MOVE(V1, VEC(DI))
	MOVE(V4, -VEC(DI)(DX*1))
	MOVE(V5, (-2*VEC)(DI)(DX*1))
	END_VECTORS
	RET

	// The loops store to aligned addresses. The ragged ends are loaded first and stored last.
long:
	MOVQ DI, CX
	SUBQ SI, CX
	CMPQ CX, DX
	JCS  backward

#ifdef REP_THRESHOLD
	CMPQ DX, $REP_THRESHOLD
	JCS  forward
	CMPQ CX, $-64 // REP MOVSB crawls when the source is just ahead
	JCS  repeat
#endif

forward:
	MOVE(-VEC(SI)(DX*1), V5)
	MOVE((-2*VEC)(SI)(DX*1), V6)
	MOVE((-3*VEC)(SI)(DX*1), V7)
	MOVE((-4*VEC)(SI)(DX*1), V8)
	LEAQ (-4*VEC)(DI)(DX*1), DX
	ORQ  $(VEC-1), DI
	INCQ DI
	MOVQ DI, SI
	SUBQ CX, SI
	PCALIGN $16

forwardLoop:
	MOVE((SI), V1)
	MOVE(VEC(SI), V2)
	MOVE((2*VEC)(SI), V3)
	MOVE((3*VEC)(SI), V4)
	MOVE(V1, (DI))
	MOVE(V2, VEC(DI))
	MOVE(V3, (2*VEC)(DI))
	MOVE(V4, (3*VEC)(DI))
	ADDQ $(4*VEC), SI
	ADDQ $(4*VEC), DI
	CMPQ DI, DX
	JCS  forwardLoop
	MOVE(V8, (DX))
	MOVE(V7, VEC(DX))
	MOVE(V6, (2*VEC)(DX))
	MOVE(V5, (3*VEC)(DX))
	MOVE(V0, (AX))
	END_VECTORS
	RET

backward:
	FAULT_IF_NEGATIVE
	MOVE((2*VEC)(SI), V2)
	MOVE((3*VEC)(SI), V3)
	MOVE(-VEC(SI)(DX*1), V8)
	LEAQ (-4*VEC-1)(DI)(DX*1), DI
	ANDQ $-VEC, DI
	MOVQ DI, SI
	SUBQ CX, SI
	PCALIGN $16

backwardLoop:
	MOVE((3*VEC)(SI), V4)
	MOVE((2*VEC)(SI), V5)
	MOVE(VEC(SI), V6)
	MOVE((SI), V7)
	MOVE(V4, (3*VEC)(DI))
	MOVE(V5, (2*VEC)(DI))
	MOVE(V6, VEC(DI))
	MOVE(V7, (DI))
	SUBQ $(4*VEC), SI
	SUBQ $(4*VEC), DI
	CMPQ DI, AX
	JHI  backwardLoop
	MOVE(V0, (AX))
	MOVE(V1, VEC(AX))
	MOVE(V2, (2*VEC)(AX))
	MOVE(V3, (3*VEC)(AX))
	MOVE(V8, -VEC(AX)(DX*1))
	END_VECTORS
	RET

#ifdef REP_THRESHOLD
repeat:
	ADDQ DI, DX
	ADDQ $(2*VEC-1), DI
	ANDQ $(-2*VEC), DI
	MOVQ DI, SI
	SUBQ CX, SI
	MOVQ DX, CX
	SUBQ DI, CX
	REP; MOVSB
	MOVE(V0, (AX))
	MOVE(V1, VEC(AX))
	END_VECTORS
	RET
#endif
