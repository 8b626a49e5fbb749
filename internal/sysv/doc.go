// Package sysv states the System V AMD64 calling convention: where the arguments
// and the result of a call travel. Section numbers refer to that ABI's document.
//
// The convention (3.2.3) has two steps. [Classify] cuts a value of a C type into
// eightbytes, which are pieces of eight bytes, and gives each the type of a
// register that can carry it. An [Assigner] then hands out the six integer and
// the eight SSE registers from left to right, and room on the stack once they
// have run out. A record is never split between registers and the stack.
//
// Take this function:
//
//	struct pair { long key; double value; };
//	struct big { long a, b, c; };
//	struct big f(struct pair p, struct big b, int i, int j, int k, __int128 w, char c);
//
// Its values travel like this:
//
//	result  rdi        It has over 16 bytes, so the caller passes its address first.
//	p       rsi, xmm0  Its eightbytes are an integer and a double.
//	b       stack + 0  It has over 16 bytes.
//	i, j, k rdx, rcx, r8
//	w       stack + 32 It needs two registers, and one is left. It is aligned to 16.
//	c       r9         The register that w could not use is still free.
//
// Package irgen takes the first step, so that the signatures of the IR hold only
// scalars and blocks of memory. Package lower takes the second, with
// [Assigner.Next]. Calls between Go and C take both at once, with [Locate].
//
// We depart from the ABI in two cases, which [Departs] detects. The IR cannot
// pass a whole SSE register, so a vector of 16 bytes goes in memory. And no
// argument is aligned to more than 16 bytes.
package sysv
