package encoder

import "minijit/internal/x64"

// cases says what each operation must decode to. A form is the sizes, the
// mnemonic and the operands in Intel's order.
//
// In the mnemonic, * is the operation's own name, % a condition, # the letter s
// or d for the precision, and "lock:" that prefix. SSE operations gain a v
// under AVX.
//
// An operand is the fields of the Inst that it fills, a colon, and what it may
// be, with slashes between the choices. The fields are D, A, B and I (Imm); D+A
// is one operand in SSE and two in AVX. The choices are:
//
//	r, r1 ... r8   a general register, of the operation's size or of that many bytes
//	x, y, v        an xmm register, a ymm register, or whichever the size calls for
//	m, m1 ... m10  memory, likewise; M is memory whose width the mnemonic implies
//	i, b           an immediate of up to 32 bits, or a small count
//	cl             that register
var cases = []struct {
	ops   []x64.Op
	forms string
}{
	{[]x64.Op{x64.Mov}, "1,2,4,8 mov D:r/m A:r; 1,2,4,8 mov D:r A:m; 1,2,4,8 mov D:m A:i; 4 mov D:r A:i"},
	{[]x64.Op{x64.Movzx8}, "4,8 movzx D:r A:r1/m1"},
	{[]x64.Op{x64.Movzx16}, "4,8 movzx D:r A:r2/m2"},
	{[]x64.Op{x64.Movsx8}, "4,8 movsx D:r A:r1/m1"},
	{[]x64.Op{x64.Movsx16}, "4,8 movsx D:r A:r2/m2"},
	{[]x64.Op{x64.Movsx32}, "8 movsxd D:r A:r4/m4"},
	{[]x64.Op{x64.Lea}, "4,8 lea D:r A:M"},
	{[]x64.Op{x64.Add, x64.Or, x64.And, x64.Sub, x64.Xor}, "1,2,4,8 * DA:r/m B:r/i; 1,2,4,8 * DA:r B:m"},
	{[]x64.Op{x64.Cmp}, "1,2,4,8 cmp A:r/m B:r/i; 1,2,4,8 cmp A:r B:m"},
	{[]x64.Op{x64.Test}, "1,2,4,8 test A:r/m B:r/i"},
	{[]x64.Op{x64.Bt}, "4,8 bt A:r B:r"},
	{[]x64.Op{x64.Imul}, "4,8 imul DA:r B:r/m"},
	{[]x64.Op{x64.ImulImm}, "4,8 imul D:r A:r/m I:i"},
	{[]x64.Op{x64.Neg, x64.Not}, "1,2,4,8 * DA:r/m"},
	{[]x64.Op{x64.Shl, x64.Shr, x64.Sar, x64.Rol}, "1,2,4,8 * DA:r/m B:b/cl"},
	{[]x64.Op{x64.Shlx, x64.Shrx, x64.Sarx}, "4,8 * D:r A:r/M B:r"},
	{[]x64.Op{x64.Rorx}, "4,8 rorx D:r A:r/M I:b"},
	{[]x64.Op{x64.Andn}, "4,8 andn D:r A:r B:r/M"},
	{[]x64.Op{x64.Bsf, x64.Bsr, x64.Tzcnt, x64.Lzcnt, x64.Popcnt}, "4,8 * D:r A:r/m"},
	{[]x64.Op{x64.Bswap}, "4,8 bswap DA:r"},
	{[]x64.Op{x64.Cdq}, "4 cdq; 8 cqo"},
	{[]x64.Op{x64.Div, x64.Idiv, x64.MulWide, x64.ImulWide}, "4,8 * A:r/m"},
	{[]x64.Op{x64.Setcc}, "0 set% D:r1"},
	{[]x64.Op{x64.Cmov}, "4,8 cmov% DA:r B:r/m"},
	{[]x64.Op{x64.Xchg}, "1,2,4,8 xchg B:m DA:r"},
	{[]x64.Op{x64.Xadd}, "1,2,4,8 lock:xadd B:m DA:r"},
	{[]x64.Op{x64.Cmpxchg}, "1,2,4,8 lock:cmpxchg B:m A:r"},
	{[]x64.Op{x64.Prefetch}, "0 * A:M"},
	{[]x64.Op{x64.Push}, "0 push A:r8"},
	{[]x64.Op{x64.Pop}, "0 pop D:r8"},
	{[]x64.Op{x64.Call}, "0 call A:r8/m8"},
	{[]x64.Op{x64.TailCall, x64.JmpTable}, "0 jmp A:r8/m8"},
	{[]x64.Op{x64.Mfence, x64.Ret, x64.Ud2, x64.Vzeroupper, x64.Fchs, x64.Fabs}, "0 *"},

	{[]x64.Op{x64.Movaps}, "16,32 movaps D:v A:v"},
	{[]x64.Op{x64.FMov}, "4,8 movs# D:x A:M; 4,8 movs# D:M A:x; 16,32 movups D:v A:M; 16,32 movups D:M A:v"},
	{[]x64.Op{x64.MovToXMM}, "4 movd D:x A:r/M; 8 movq D:x A:r/M"},
	{[]x64.Op{x64.MovFromXMM}, "4 movd D:r A:x; 8 movq D:r A:x"},
	{[]x64.Op{x64.FAdd}, "4,8 adds# D+A:x B:x/M"},
	{[]x64.Op{x64.FSub}, "4,8 subs# D+A:x B:x/M"},
	{[]x64.Op{x64.FMul}, "4,8 muls# D+A:x B:x/M"},
	{[]x64.Op{x64.FDiv}, "4,8 divs# D+A:x B:x/M"},
	{[]x64.Op{x64.FMin}, "4,8 mins# D+A:x B:x/M"},
	{[]x64.Op{x64.FMax}, "4,8 maxs# D+A:x B:x/M"},
	{[]x64.Op{x64.FSqrt}, "4,8 sqrts# D+A:x B:x/M"},
	{[]x64.Op{x64.FCmpMask}, "4,8 cmps# D+A:x B:x/M I:b"},
	{[]x64.Op{x64.FRound}, "4,8 rounds# D+A:x B:x/M I:b"},
	{[]x64.Op{x64.Ucomi}, "4,8 ucomis# A:x B:x/M"},
	{[]x64.Op{x64.Comi}, "4,8 comis# A:x B:x/M"},
	{[]x64.Op{x64.Andps, x64.Andnps, x64.Orps, x64.Xorps}, "16,32 * D+A:v B:v/M"},
	{[]x64.Op{x64.FloatToI32}, "4,8 cvtts#2si D:r4 A:x/M"},
	{[]x64.Op{x64.FloatToI64}, "4,8 cvtts#2si D:r8 A:x/M"},
	{[]x64.Op{x64.FloatConv}, "4 cvtss2sd D+A:x B:x/M; 8 cvtsd2ss D+A:x B:x/M"},
	{[]x64.Op{x64.I32ToFloat}, "4,8 cvtsi2s# D+A:x B:r4/m4"},
	{[]x64.Op{x64.I64ToFloat}, "4,8 cvtsi2s# D+A:x B:r8/m8"},

	{[]x64.Op{x64.Paddb, x64.Paddw, x64.Paddd, x64.Paddq, x64.Psubb, x64.Psubw, x64.Psubd, x64.Psubq}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Pmullw, x64.Pmulld, x64.Pmulhuw, x64.Pmuldq, x64.Pmuludq, x64.Psadbw}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Pand, x64.Pandn, x64.Por, x64.Pxor, x64.Pshufb}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Pminsb, x64.Pminsw, x64.Pminsd, x64.Pminub, x64.Pminuw, x64.Pminud}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Pmaxsb, x64.Pmaxsw, x64.Pmaxsd, x64.Pmaxub, x64.Pmaxuw, x64.Pmaxud}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Pcmpeqb, x64.Pcmpeqw, x64.Pcmpeqd, x64.Pcmpeqq}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Pcmpgtb, x64.Pcmpgtw, x64.Pcmpgtd, x64.Pcmpgtq}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Psllvd, x64.Psrlvd, x64.Psravd, x64.Psllvq, x64.Psrlvq}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Addps, x64.Subps, x64.Mulps, x64.Divps, x64.Minps, x64.Maxps}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Addpd, x64.Subpd, x64.Mulpd, x64.Divpd, x64.Minpd, x64.Maxpd}, "16,32 * D:v A:v B:v/M"},
	{[]x64.Op{x64.Psllw, x64.Pslld, x64.Psllq, x64.Psrlw, x64.Psrld, x64.Psrlq, x64.Psraw, x64.Psrad, x64.Pslldq, x64.Psrldq}, "16,32 * D:v A:v I:b"},
	{[]x64.Op{x64.Pabsb, x64.Pabsw, x64.Pabsd, x64.Sqrtps, x64.Sqrtpd, x64.Cvtdq2ps, x64.Cvttps2dq}, "16,32 * D:v A:v/M"},
	{[]x64.Op{x64.Pmovsxbw, x64.Pmovsxbd, x64.Pmovsxbq, x64.Pmovsxwd, x64.Pmovsxwq, x64.Pmovsxdq}, "16,32 * D:v A:x/M"},
	{[]x64.Op{x64.Pmovzxbw, x64.Pmovzxbd, x64.Pmovzxbq, x64.Pmovzxwd, x64.Pmovzxwq, x64.Pmovzxdq}, "16,32 * D:v A:x/M"},
	{[]x64.Op{x64.Pbroadcastb, x64.Pbroadcastw, x64.Pbroadcastd, x64.Pbroadcastq, x64.Cvtdq2pd, x64.Cvtps2pd}, "16,32 * D:v A:x/M"},
	{[]x64.Op{x64.Cvttpd2dq, x64.Cvtpd2ps}, "16,32 * D:x A:v/M"},
	{[]x64.Op{x64.Pblendd, x64.Palignr, x64.Cmpps, x64.Cmppd}, "16,32 * D:v A:v B:v/M I:b"},
	{[]x64.Op{x64.Roundps, x64.Roundpd}, "16,32 * D:v A:v/M I:b"},
	{[]x64.Op{x64.Perm2i128}, "32 * D:y A:y B:y/M I:b"},
	{[]x64.Op{x64.Permq}, "32 * D:y A:y/M I:b"},
	{[]x64.Op{x64.Extracti128}, "32 * D:x A:y I:b"},
	{[]x64.Op{x64.Pmovmskb}, "16,32 * D:r4 A:v"},
	{[]x64.Op{x64.Pmaskloadd, x64.Pmaskloadq}, "16,32 * D:v A:v B:M"},
	{[]x64.Op{x64.Pmaskstored, x64.Pmaskstoreq}, "16,32 * D:M B:v A:v"},

	{[]x64.Op{x64.Fld32}, "0 fld A:m4"},
	{[]x64.Op{x64.Fld64}, "0 fld A:m8"},
	{[]x64.Op{x64.Fld80}, "0 fld A:m10"},
	{[]x64.Op{x64.Fild32}, "0 fild A:m4"},
	{[]x64.Op{x64.Fild64}, "0 fild A:m8"},
	{[]x64.Op{x64.Fstp32}, "0 fstp D:m4"},
	{[]x64.Op{x64.Fstp64}, "0 fstp D:m8"},
	{[]x64.Op{x64.Fstp80}, "0 fstp D:m10"},
	{[]x64.Op{x64.Fisttp32}, "0 fisttp D:m4"},
	{[]x64.Op{x64.Fisttp64}, "0 fisttp D:m8"},
	{[]x64.Op{x64.Fsqrt}, "0 fsqrt"},
}

// implicitCases gives the whole text of the operations whose operands are implied,
// or named by an Imm of 3.
var implicitCases = map[x64.Op]string{
	x64.RepMovsb: "rep movsb byte ptr [rdi], byte ptr [rsi]",
	x64.RepStosb: "rep stosb byte ptr [rdi]",
	x64.Fld:      "fld st0, st3",
	x64.Fstp:     "fstp st3, st0",
	x64.Fxch:     "fxch st0, st3",
	x64.Fadd:     "fadd st0, st3",
	x64.Fsub:     "fsub st0, st3",
	x64.Fsubr:    "fsubr st0, st3",
	x64.Fmul:     "fmul st0, st3",
	x64.Fdiv:     "fdiv st0, st3",
	x64.Fdivr:    "fdivr st0, st3",
	x64.Faddp:    "faddp st3, st0",
	x64.Fsubp:    "fsubp st3, st0",
	x64.Fsubrp:   "fsubrp st3, st0",
	x64.Fmulp:    "fmulp st3, st0",
	x64.Fdivp:    "fdivp st3, st0",
	x64.Fdivrp:   "fdivrp st3, st0",
	x64.Fucomi:   "fucomi st0, st3",
	x64.Fcomi:    "fcomi st0, st3",
	x64.Fucomip:  "fucomip st0, st3",
	x64.Fcomip:   "fcomip st0, st3",
	x64.Fpop:     "fstp st0, st0",
}
