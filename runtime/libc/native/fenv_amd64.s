// The floating-point environment (C17 7.6). SSE and the x87 each have a rounding mode,
// and the two are kept equal. An exception counts as raised if either unit has its flag.

#include "routine.h"

#define FE_ALL_EXCEPT 0x3d
#define X87_ROUNDING 0xc00
#define MXCSR_ROUNDING_SHIFT 3
#define MXCSR_VALID 0xffff
#define MXCSR_MASK_ALL 0x1f80
#define X87_MASK_ALL 0x3f
#define DEFAULT_X87_CONTROL 0x37f
#define FE_DFL_ENV -1

// The fields of fenv_t.
#define ENV_CONTROL 0(DI)
#define ENV_STATUS 4(DI)
#define ENV_MXCSR 28(DI)

// A word in the red zone.
#define SCRATCH -8(SP)

// FNSTSW AX, which the assembler lacks.
#define X87_STATUS_TO_AX BYTE $0xdf; BYTE $0xe0

// READ_MXCSR sets AX to MXCSR with the flags of the x87 added.
#define READ_MXCSR \
	X87_STATUS_TO_AX; \
	ANDL    $FE_ALL_EXCEPT, AX; \
	STMXCSR SCRATCH; \
	ORL     SCRATCH, AX

// WRITE_MXCSR_AND_SUCCEED makes AX the new MXCSR and the only record of flags.
#define WRITE_MXCSR_AND_SUCCEED \
	FCLEX; \
	MOVL    AX, SCRATCH; \
	LDMXCSR SCRATCH; \
	XORL    AX, AX; \
	RET

// STORE_ENV fills the fenv_t at DI, and leaves its MXCSR in AX.
#define STORE_ENV \
	XORPS  X0, X0; \
	MOVUPS X0, (DI); \
	MOVUPS X0, 16(DI); \
	FSTCW  ENV_CONTROL; \
	READ_MXCSR; \
	MOVL   AX, ENV_MXCSR

// LOAD_ENV installs the x87 half of the fenv_t at DI, and sets AX to the MXCSR for it.
#define LOAD_ENV \
	MOVL    $DEFAULT_X87_CONTROL, CX; \
	MOVL    $MXCSR_MASK_ALL, AX; \
	CMPQ    DI, $FE_DFL_ENV; \
	JEQ     install; \
	MOVWLZX ENV_CONTROL, CX; \
	MOVWLZX ENV_STATUS, AX; \
	ANDL    $FE_ALL_EXCEPT, AX; \
	ORL     ENV_MXCSR, AX; \
	ANDL    $MXCSR_VALID, AX; \
install: \
	FCLEX; \
	MOVL    CX, SCRATCH; \
	FLDCW   SCRATCH

// int fegetround(void)
ROUTINE(fegetround<>)
	FSTCW   SCRATCH
	MOVWLZX SCRATCH, AX
	ANDL    $X87_ROUNDING, AX
	RET

// int fesetround(int mode)
ROUTINE(fesetround<>)
	TESTL   $~X87_ROUNDING, DI
	JNE     invalid
	FSTCW   SCRATCH
	ANDW    $~X87_ROUNDING, SCRATCH
	ORW     DI, SCRATCH
	FLDCW   SCRATCH
	SHLL    $MXCSR_ROUNDING_SHIFT, DI
	STMXCSR SCRATCH
	ANDL    $~(X87_ROUNDING<<MXCSR_ROUNDING_SHIFT), SCRATCH
	ORL     DI, SCRATCH
	LDMXCSR SCRATCH
	XORL    AX, AX
	RET

invalid:
	MOVL $1, AX
	RET

// int feclearexcept(int excepts)
ROUTINE(feclearexcept<>)
	READ_MXCSR
	ANDL $FE_ALL_EXCEPT, DI
	NOTL DI
	ANDL DI, AX
	WRITE_MXCSR_AND_SUCCEED

// int feraiseexcept(int excepts)
ROUTINE(feraiseexcept<>)
	READ_MXCSR
	ANDL $FE_ALL_EXCEPT, DI
	ORL  DI, AX
	WRITE_MXCSR_AND_SUCCEED

// int fetestexcept(int excepts)
ROUTINE(fetestexcept<>)
	READ_MXCSR
	ANDL $FE_ALL_EXCEPT, AX
	ANDL DI, AX
	RET

// int fegetexceptflag(fexcept_t *flags, int excepts)
ROUTINE(fegetexceptflag<>)
	READ_MXCSR
	ANDL $FE_ALL_EXCEPT, AX
	ANDL SI, AX
	MOVW AX, (DI)
	XORL AX, AX
	RET

// int fesetexceptflag(const fexcept_t *flags, int excepts)
ROUTINE(fesetexceptflag<>)
	READ_MXCSR
	ANDL    $FE_ALL_EXCEPT, SI
	MOVWLZX (DI), CX
	XORL    AX, CX
	ANDL    SI, CX // the chosen flags that must change
	XORL    CX, AX
	WRITE_MXCSR_AND_SUCCEED

// int fegetenv(fenv_t *env)
ROUTINE(fegetenv<>)
	STORE_ENV
	XORL AX, AX
	RET

// int feholdexcept(fenv_t *env)
ROUTINE(feholdexcept<>)
	STORE_ENV
	FCLEX
	FSTCW SCRATCH
	ORW   $X87_MASK_ALL, SCRATCH
	FLDCW SCRATCH
	ANDL  $~FE_ALL_EXCEPT, AX
	ORL   $MXCSR_MASK_ALL, AX
	WRITE_MXCSR_AND_SUCCEED

// int fesetenv(const fenv_t *env)
ROUTINE(fesetenv<>)
	LOAD_ENV
	WRITE_MXCSR_AND_SUCCEED

// int feupdateenv(const fenv_t *env)
ROUTINE(feupdateenv<>)
	READ_MXCSR
	ANDL $FE_ALL_EXCEPT, AX
	MOVL AX, DX
	LOAD_ENV
	ORL  DX, AX
	WRITE_MXCSR_AND_SUCCEED

EXPORT(fegetround<>, ·fegetroundEntry)
EXPORT(fesetround<>, ·fesetroundEntry)
EXPORT(feclearexcept<>, ·feclearexceptEntry)
EXPORT(feraiseexcept<>, ·feraiseexceptEntry)
EXPORT(fetestexcept<>, ·fetestexceptEntry)
EXPORT(fegetexceptflag<>, ·fegetexceptflagEntry)
EXPORT(fesetexceptflag<>, ·fesetexceptflagEntry)
EXPORT(fegetenv<>, ·fegetenvEntry)
EXPORT(feholdexcept<>, ·feholdexceptEntry)
EXPORT(fesetenv<>, ·fesetenvEntry)
EXPORT(feupdateenv<>, ·feupdateenvEntry)
