// What every file of routines needs. Arguments arrive in DI, SI, DX and CX,
// and the result leaves in AX. R8 to R11 and all vector registers are scratch.

#include "go_asm.h"
#include "textflag.h"

// ROUTINE starts a routine. TOPFRAME keeps Go's profiler from walking the C stack.
#define ROUTINE(name) TEXT name(SB), NOSPLIT|NOFRAME|TOPFRAME, $0

// EXPORT stores the address of a routine in a Go variable.
#define EXPORT(name, entry) \
	DATA  entry(SB)/8, $name(SB); \
	GLOBL entry(SB), RODATA|NOPTR, $8
