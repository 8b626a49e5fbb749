//go:build linux && amd64 && !cgo && !go1.27 && !static

#include "textflag.h"

#define M_ARENA_MAX -8

TEXT minijit_use_one_arena(SB), NOSPLIT|NOFRAME, $0
	MOVL $M_ARENA_MAX, DI
	MOVL $1, SI
	JMP  minijit_mallopt(SB)
