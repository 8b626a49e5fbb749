// The instructions that ask the processor about itself, for asm statements.
//
// unsigned __int128 __asm_NAME(int eax, int ecx)
//
// The result holds eax, ebx, ecx and edx, from its low end.

#include "routine.h"

#define QUERY(instruction) \
	MOVQ BX, R8; \
	MOVL DI, AX; \
	MOVL SI, CX; \
	instruction; \
	SHLQ $32, BX; \
	ORQ  BX, AX; \
	MOVQ R8, BX; \
	SHLQ $32, DX; \
	ORQ  CX, DX; \
	RET

ROUTINE(cpuid<>)
	QUERY(CPUID)

ROUTINE(rdtsc<>)
	QUERY(RDTSC)

ROUTINE(rdtscp<>)
	QUERY(RDTSCP)

ROUTINE(xgetbv<>)
	QUERY(XGETBV)

EXPORT(cpuid<>, ·cpuidEntry)
EXPORT(rdtsc<>, ·rdtscEntry)
EXPORT(rdtscp<>, ·rdtscpEntry)
EXPORT(xgetbv<>, ·xgetbvEntry)
