//go:build linux && amd64 && !cgo && !go1.27 && static

#include "textflag.h"

// A static build has no glibc.
TEXT minijit_use_one_arena(SB), NOSPLIT|NOFRAME, $0
	RET
