// The string routines on 32-byte vectors. sse2_amd64.s explains the operations.

#define ENTRIES ·avx2Strings
#define VEC 32
#define ALL_LANES 0xffffffff

// From this size on, REP MOVSB and REP STOSB beat a loop on processors that have AVX2.
#define REP_THRESHOLD 2048

#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4
#define V5 Y5
#define V6 Y6
#define V7 Y7
#define V8 Y8

#define MOVE(from, to) VMOVDQU from, to
#define MOVE16(from, to) VMOVDQU from, to
#define ZERO(v) VPXOR v, v, v
#define AND(a, v) VPAND a, v, v
#define XOR(a, v) VPXOR a, v, v
#define MIN(a, v) VPMINUB a, v, v
#define EQUAL(a, v) VPCMPEQB a, v, v
#define EQUAL3(a, b, v) VPCMPEQB a, b, v
#define EQUAL_UNALIGNED(memory, b, v) VPCMPEQB memory, b, v
#define XOR3(a, b, v) VPXOR a, b, v
#define MIN3(a, b, v) VPMINUB a, b, v
#define MASK(v, r) VPMOVMSKB v, r

#define BROADCAST(r) \
	VMOVD        r, X8; \
	VPBROADCASTB X8, Y8

#define END_VECTORS VZEROUPPER

#include "vector_routines.h"
