package x64

// Op is an instruction's operation. Unless a comment says otherwise, a unary
// one means "Dst = op A" and a binary one "Dst = A op B".
type Op uint8

// The operations.
const (
	Nop Op = iota // deleted

	// Pseudo-instructions.

	Copy    // a whole register or spill slot; the allocator may add and remove these
	Enter   // defines the argument registers in Disp
	Probe   // touches the stack down to rsp+B, using Dst as scratch
	Label   // linear code: Imm is the label, Disp its alignment
	Unwind  // linear code: from here on, Imm is the FrameState
	SetBool // Dst = 1 if Cond holds, else 0

	// Integers.

	Mov
	Movzx8
	Movzx16
	Movsx8
	Movsx16
	Movsx32
	Lea
	Add
	Or
	And
	Sub
	Xor
	Cmp
	Test
	Bt // the carry flag gets bit B of A
	Imul
	ImulImm // Dst = A * Imm
	Neg
	Not
	Shl
	Shr
	Sar
	Rol
	Shlx
	Shrx
	Sarx
	Rorx // Dst = A rotated right by Imm
	Andn // Dst = ^A & B
	Bsf
	Bsr
	Tzcnt
	Lzcnt
	Popcnt
	Bswap
	Cdq
	Div
	Idiv
	MulWide
	ImulWide
	Setcc
	Cmov // Dst = B if Cond holds, else A
	Xchg
	Xadd
	Cmpxchg // stores A at B if that holds rax; rax gets the old contents
	Mfence
	Prefetch
	RepMovsb
	RepStosb
	Push
	Pop

	// Control. A direct call has A set to LowSym.

	Call     // Disp holds the argument registers
	TailCall // likewise
	Ret      // Disp holds the result registers
	Jmp      // to successor 0; in linear code to the label Imm
	Jcc      // to successor 0 if Cond holds, else to 1; in linear code to the label Imm
	JmpTable // through the address A
	Ud2

	// Floating point. Size 4 and 8 select single and double precision.

	Movaps // between registers
	FMov   // a load or store of 4, 8, 16 or 32 bytes
	FZero
	MovToXMM
	MovFromXMM
	FAdd
	FSub
	FMul
	FDiv
	FMin
	FMax
	FCmpMask // all ones if the predicate Imm holds
	Ucomi
	Comi // like Ucomi, but a quiet NaN raises the invalid exception
	Andps
	Andnps
	Orps
	Xorps
	Vzeroupper
	FloatToI32
	FloatToI64

	// These compute from B alone, but keep the upper lanes of A.

	FSqrt
	FRound
	FloatConv // Size is that of B
	I32ToFloat
	I64ToFloat

	// Packed operations of AVX2. Size is 16 or 32, that of the widest operand.

	Paddb
	Paddw
	Paddd
	Paddq
	Psubb
	Psubw
	Psubd
	Psubq
	Pmullw
	Pmulld
	Pmulhuw
	Pmuldq
	Pmuludq
	Psadbw
	Pand
	Pandn
	Por
	Pxor
	Pminsb
	Pminsw
	Pminsd
	Pminub
	Pminuw
	Pminud
	Pmaxsb
	Pmaxsw
	Pmaxsd
	Pmaxub
	Pmaxuw
	Pmaxud
	Pcmpeqb
	Pcmpeqw
	Pcmpeqd
	Pcmpeqq
	Pcmpgtb
	Pcmpgtw
	Pcmpgtd
	Pcmpgtq
	Pshufb
	Psllvd
	Psrlvd
	Psravd
	Psllvq
	Psrlvq
	Psllw
	Pslld
	Psllq
	Psrlw
	Psrld
	Psrlq
	Psraw
	Psrad
	Pslldq
	Psrldq
	Pabsb
	Pabsw
	Pabsd
	Pmovsxbw
	Pmovsxbd
	Pmovsxbq
	Pmovsxwd
	Pmovsxwq
	Pmovsxdq
	Pmovzxbw
	Pmovzxbd
	Pmovzxbq
	Pmovzxwd
	Pmovzxwq
	Pmovzxdq
	Pbroadcastb
	Pbroadcastw
	Pbroadcastd
	Pbroadcastq
	Pblendd
	Palignr
	Perm2i128
	Permq
	Extracti128
	Pmovmskb
	Pmaskloadd // A is the mask
	Pmaskloadq
	Pmaskstored // B is the mask
	Pmaskstoreq
	Addps
	Addpd
	Subps
	Subpd
	Mulps
	Mulpd
	Divps
	Divpd
	Minps
	Minpd
	Maxps
	Maxpd
	Cmpps
	Cmppd
	Sqrtps
	Sqrtpd
	Roundps
	Roundpd
	Cvtdq2ps
	Cvtdq2pd
	Cvttps2dq
	Cvttpd2dq
	Cvtps2pd
	Cvtpd2ps

	// The x87 stack. An operation of FormStack works on st(i), where i is Imm.

	Fld32
	Fld64
	Fld80
	Fild32
	Fild64
	Fstp32
	Fstp64
	Fstp80
	Fisttp32
	Fisttp64
	Fld  // pushes a copy of st(i)
	Fstp // pops st0 into st(i)
	Fxch
	Fadd // st0 = st0 + st(i)
	Fsub
	Fsubr // st0 = st(i) - st0
	Fmul
	Fdiv
	Fdivr
	Faddp // st(i) = st(i) + st0, and pops
	Fsubp
	Fsubrp // st(i) = st0 - st(i), and pops
	Fmulp
	Fdivp
	Fdivrp
	Fchs
	Fabs
	Fsqrt
	Fucomi // compares st0 with st(i)
	Fcomi  // likewise, but as Comi does
	Fucomip
	Fcomip
	Fpop

	// NumOps is the number of operations.
	NumOps
)

// Form is the way in which an operation's operands are encoded.
type Form uint8

// The forms.
const (
	FormPseudo Form = iota
	FormFixed       // Code is the whole instruction
	FormStack       // likewise, with Imm added to name an x87 register
	FormMov         // the many encodings of mov
	FormALU         // add and its seven relatives, told apart by Digit
	FormTest
	FormShift    // told apart by Digit
	FormRM       // Dst is the register, the last source the r/m operand
	FormMR       // A is the r/m operand, B the register
	FormM        // one r/m operand; Digit fills the register field
	FormO        // the register is added to the opcode
	FormSwap     // A is the register, B the memory operand
	FormVEX      // as FormRM, with A in vvvv if there is a B
	FormVEXShift // Dst in vvvv, A the r/m operand; told apart by Digit
	FormShiftX
	FormSSE // as FormVEX if the target has AVX, else as FormRM
	FormFMov
	FormCall
	FormBranch
)

// Props are an operation's properties.
type Props uint32

// The properties.
const (
	// Tied: the machine has Dst and A in one operand.
	Tied Props = 1 << iota
	// TiedSSE: likewise, unless the target has AVX.
	TiedSSE
	Commutes
	SpillA // A may be a spill slot
	SpillB // B may be a spill slot
	SetsFlags
	ReadsFlags
	// ResultFlags: the zero and sign flags describe Dst afterwards.
	ResultFlags
	Terminator

	// The rest bear on the encoding.

	Wide       // Size 8 sets REX.W and Size 2 adds the prefix 66
	Always64   // REX.W is always set
	ByteOp     // Size 1 clears the low bit of the opcode
	ByteSource // the r/m operand is a byte register
	Precision  // Size 4 and 8 add the prefixes F3 and F2
	Double66   // Size 8 adds the prefix 66
	NextIfDouble
	AddCond // Cond is added to the opcode
	Imm8    // Imm follows as one byte
	Locked
	Reversed // Dst is the r/m operand and A the register
)

// OpInfo describes an operation.
type OpInfo struct {
	Name string
	Form Form
	// Code holds, from the top byte down, a mandatory prefix, two bytes of
	// escape (0F, 0F38 or 0F3A) and the opcode.
	Code  uint32
	Digit uint8
	Props Props
	// Uses and Defs are the registers that the operation names implicitly.
	Uses, Defs RegSet
}

// Info returns the description of op.
func (op Op) Info() *OpInfo { return &opTable[op] }

// Is reports whether op has any of the properties.
func (op Op) Is(p Props) bool { return opTable[op].Props&p != 0 }

func (op Op) String() string { return opTable[op].Name }
