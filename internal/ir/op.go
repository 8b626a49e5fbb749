package ir

// Op is an instruction's operation.
type Op uint8

// The operations. The comments give the operands and the meaning of Inst.Aux.
const (
	Invalid Op = iota // a removed instruction

	Const    // Aux: the integer, sign-extended, or the bits of a float32 (F32) or float64 (F64, F80)
	Addr     // the address of the Sym in Aux
	SlotAddr // the address of the stack slot in Aux

	Param // parameter number Aux; at the start of the entry block, at most once each
	Phi   // one operand per predecessor, in their order
	Copy  // x: what is left of a replaced value

	Add
	Sub
	Mul
	SDiv // the four divisions fault on a zero divisor and on overflow
	UDiv
	SRem
	URem
	SMulHi // the upper half of the double-width product
	UMulHi
	And
	Or
	Xor
	Shl // x, count: the count is an I32, taken modulo the width of x
	LShr
	AShr
	Rotl
	Neg
	Not
	Clz // unspecified for zero
	Ctz // unspecified for zero
	Popcnt
	Bswap
	PtrAdd // pointer, offset: the result reaches only the object that the pointer does

	Sext8  // the low 8 bits of an I32, sign-extended
	Sext16 // the low 16 bits of an I32, sign-extended
	Sext32
	Zext32
	Trunc

	FAdd
	FSub
	FMul
	FDiv
	FNeg
	FAbs
	FSqrt
	FRound     // Aux: the Rounding; F32 and F64, on targets that have the instruction
	IntToFloat // from a signed integer
	FloatToInt // to a signed integer, towards zero; the least integer if out of range
	FloatConv
	Bitcast // between an integer and a float of the same size

	Cmp    // x, y: 1 if the Cond in Aux holds, else 0; integers or floats
	Select // condition, x, y: x if the condition is not zero, else y; not F80

	Load       // pointer; Aux: the Alias tag. Integers narrower than I32 are zero-extended
	Store      // pointer, x; Aux: the Alias tag
	MemCopy    // to, from; Aux: the size. The two are the same or do not overlap
	MemZero    // to; Aux: the size
	AtomicSwap // pointer, x: the old contents, zero-extended like a load
	AtomicAdd  // pointer, x: likewise
	AtomicCas  // pointer, expected, new: likewise
	Fence      // orders memory accesses for the processor and the compiler
	Barrier    // orders memory accesses for the compiler alone
	Prefetch   // pointer, which may be invalid: a hint that the memory will soon be read

	// Vectors, lane by lane. Load, Store and Phi serve for them too.

	VSplat  // x: every lane holds the scalar x, or its low bits
	VSeries // step: lane i holds i times the constant step
	VFirst  // the bits of lane 0; those above a narrow lane are unspecified
	VAdd
	VSub
	VMul    // not bytes
	VDiv    // floats
	VUMulHi // 16 and 32 bits
	VSMul32 // the product of the signed low halves of 64-bit lanes
	VUMul32 // likewise, unsigned
	VAnd
	VAndNot // x, y: ^x & y
	VOr
	VXor
	VShl // x, count: a constant or, from 32 bits up, a vector; less than the lane's width
	VLShr
	VAShr // 16 and 32 bits
	VMin  // x < y ? x : y
	VMax  // x > y ? x : y
	VUMin
	VUMax
	VAbs // integers up to 32 bits
	VSqrt
	VRound  // Aux: the Rounding
	VCmp    // x, y: a mask, all ones where the Cond in Aux holds; Eq or Gt for integers
	VSelect // mask, x, y
	VSigns  // the top bit of each byte
	VSext
	VZext
	VTrunc
	VConvert // among signed 32-bit integers, floats and doubles, as for scalars
	VBitcast
	VReverse    // the lanes in the opposite order
	VSlide      // Aux: n, a power of two. The first n bytes are the next n; the rest is unspecified
	VWindow     // x, y; Aux: n. The bytes of x from n on, and then the first n of y
	VSumBytes   // each 64-bit lane is the sum of the unsigned bytes in it
	MaskedLoad  // pointer, mask: lanes outside the mask are zero, and their memory is not touched
	MaskedStore // pointer, x, mask

	Call   // callee, arguments; Aux: the SigID. Its value is the first result
	Second // call: its second result; directly after the call

	Alloca       // size; Aux: the alignment. Lives until the return or a StackRestore
	StackSave    // the stack pointer
	StackRestore // a value of StackSave
	VaStart      // pointer to a va_list
	FrameAddr    // the address of the word below the return address

	Count     // pointer; Aux: a small offset from it. Increments the 64-bit counter there
	Countdown // pointer; Aux: likewise. Decrements the 32-bit counter there; 1 if it is then negative

	Jump        // to successor 0
	Branch      // condition: to successor 0 if it is not zero, else to successor 1
	Switch      // x; Aux: index into Func.Switches. Successor 0 is the default
	Return      // the results
	Unreachable // never reached by a correct program; faults if it is
	Trap        // faults; unlike Unreachable, a program may mean to get here

	numOps
)

// Rounding is the direction of an FRound.
type Rounding int64

// The directions.
const (
	RoundCurrent Rounding = iota // the current rounding mode, as rint
	RoundDown
	RoundUp
	RoundToZero
)

type property uint16

const (
	floating    property = 1 << iota // belongs to no block
	pure                             // a function of its operands
	commutative                      // operands 0 and 1 may be exchanged
	faults                           // may fault, so must not be executed speculatively
	reads                            // reads the program's memory
	writes                           // writes the program's memory
	effect                           // must be kept even if its value is unused
	terminator
	sized // Inst.Width gives the size of the access
)

// auxKind says how Inst.Aux is printed and parsed.
type auxKind uint8

const (
	auxNone auxKind = iota
	auxInt
	auxCond
	auxAlias
	auxSig
)

// variadic is the shape of an operation with a rule of its own in the verifier.
const variadic = "..."

// opTable states each operation once, for the printer, parser, verifier and
// optimiser.
//
// A shape gives the type of the result and then of each operand: '-' void,
// 'w' I32, 'l' I64, 'i' any integer, 'f' any float, 'v' any vector,
// '*' any value, '=' the result's type, '^' the previous operand's type.
var opTable = [numOps]struct {
	name  string
	shape string
	props property
	aux   auxKind
}{
	Invalid:  {"invalid", "-", 0, auxNone},
	Const:    {"const", "*", floating | pure, auxInt},
	Addr:     {"addr", "l", floating | pure, auxInt},
	SlotAddr: {"slotaddr", "l", floating | pure, auxInt},

	Param: {"param", "*", 0, auxInt},
	Phi:   {"phi", variadic, 0, auxNone},
	Copy:  {"copy", "*=", pure, auxNone},

	Add:    {"add", "i==", pure | commutative, auxNone},
	Sub:    {"sub", "i==", pure, auxNone},
	Mul:    {"mul", "i==", pure | commutative, auxNone},
	SDiv:   {"sdiv", "i==", pure | faults, auxNone},
	UDiv:   {"udiv", "i==", pure | faults, auxNone},
	SRem:   {"srem", "i==", pure | faults, auxNone},
	URem:   {"urem", "i==", pure | faults, auxNone},
	SMulHi: {"smulhi", "l==", pure | commutative, auxNone},
	UMulHi: {"umulhi", "l==", pure | commutative, auxNone},
	And:    {"and", "i==", pure | commutative, auxNone},
	Or:     {"or", "i==", pure | commutative, auxNone},
	Xor:    {"xor", "i==", pure | commutative, auxNone},
	Shl:    {"shl", "i=w", pure, auxNone},
	LShr:   {"lshr", "i=w", pure, auxNone},
	AShr:   {"ashr", "i=w", pure, auxNone},
	Rotl:   {"rotl", "i=w", pure, auxNone},
	Neg:    {"neg", "i=", pure, auxNone},
	Not:    {"not", "i=", pure, auxNone},
	Clz:    {"clz", "i=", pure, auxNone},
	Ctz:    {"ctz", "i=", pure, auxNone},
	Popcnt: {"popcnt", "i=", pure, auxNone},
	Bswap:  {"bswap", "i=", pure, auxNone},
	PtrAdd: {"ptradd", "lll", pure, auxNone},

	Sext8:  {"sext8", "ww", pure, auxNone},
	Sext16: {"sext16", "ww", pure, auxNone},
	Sext32: {"sext32", "lw", pure, auxNone},
	Zext32: {"zext32", "lw", pure, auxNone},
	Trunc:  {"trunc", "wl", pure, auxNone},

	FAdd:       {"fadd", "f==", pure | commutative, auxNone},
	FSub:       {"fsub", "f==", pure, auxNone},
	FMul:       {"fmul", "f==", pure | commutative, auxNone},
	FDiv:       {"fdiv", "f==", pure, auxNone},
	FNeg:       {"fneg", "f=", pure, auxNone},
	FAbs:       {"fabs", "f=", pure, auxNone},
	FSqrt:      {"fsqrt", "f=", pure, auxNone},
	FRound:     {"fround", "f=", pure, auxInt},
	IntToFloat: {"inttofloat", "fi", pure, auxNone},
	FloatToInt: {"floattoint", "if", pure, auxNone},
	FloatConv:  {"floatconv", "ff", pure, auxNone},
	Bitcast:    {"bitcast", "**", pure, auxNone},

	Cmp:    {"cmp", "w*^", pure, auxCond},
	Select: {"select", "*i==", pure, auxNone},

	Load:       {"load", "*l", reads | faults | sized, auxAlias},
	Store:      {"store", "-l*", writes | faults | effect | sized, auxAlias},
	MemCopy:    {"memcopy", "-ll", reads | writes | faults | effect, auxInt},
	MemZero:    {"memzero", "-l", writes | faults | effect, auxInt},
	AtomicSwap: {"atomicswap", "il=", reads | writes | faults | effect | sized, auxNone},
	AtomicAdd:  {"atomicadd", "il=", reads | writes | faults | effect | sized, auxNone},
	AtomicCas:  {"atomiccas", "il==", reads | writes | faults | effect | sized, auxNone},
	Fence:      {"fence", "-", reads | writes | effect, auxNone},
	Barrier:    {"barrier", "-", reads | writes | effect, auxNone},
	Prefetch:   {"prefetch", "-l", effect, auxNone},

	VSplat:      {"vsplat", "v*", pure, auxNone},
	VSeries:     {"vseries", "v*", pure, auxNone},
	VFirst:      {"vfirst", "iv", pure, auxNone},
	VAdd:        {"vadd", "v==", pure | commutative, auxNone},
	VSub:        {"vsub", "v==", pure, auxNone},
	VMul:        {"vmul", "v==", pure | commutative, auxNone},
	VDiv:        {"vdiv", "v==", pure, auxNone},
	VUMulHi:     {"vumulhi", "v==", pure | commutative, auxNone},
	VSMul32:     {"vsmul32", "v==", pure | commutative, auxNone},
	VUMul32:     {"vumul32", "v==", pure | commutative, auxNone},
	VAnd:        {"vand", "v==", pure | commutative, auxNone},
	VAndNot:     {"vandnot", "v==", pure, auxNone},
	VOr:         {"vor", "v==", pure | commutative, auxNone},
	VXor:        {"vxor", "v==", pure | commutative, auxNone},
	VShl:        {"vshl", "v=*", pure, auxNone},
	VLShr:       {"vlshr", "v=*", pure, auxNone},
	VAShr:       {"vashr", "v=*", pure, auxNone},
	VMin:        {"vmin", "v==", pure, auxNone},
	VMax:        {"vmax", "v==", pure, auxNone},
	VUMin:       {"vumin", "v==", pure | commutative, auxNone},
	VUMax:       {"vumax", "v==", pure | commutative, auxNone},
	VAbs:        {"vabs", "v=", pure, auxNone},
	VSqrt:       {"vsqrt", "v=", pure, auxNone},
	VRound:      {"vround", "v=", pure, auxInt},
	VCmp:        {"vcmp", "vv^", pure, auxCond},
	VSelect:     {"vselect", "vv==", pure, auxNone},
	VSigns:      {"vsigns", "wv", pure, auxNone},
	VSext:       {"vsext", "vv", pure, auxNone},
	VZext:       {"vzext", "vv", pure, auxNone},
	VTrunc:      {"vtrunc", "vv", pure, auxNone},
	VConvert:    {"vconvert", "vv", pure, auxNone},
	VBitcast:    {"vbitcast", "vv", pure, auxNone},
	VReverse:    {"vreverse", "v=", pure, auxNone},
	VSlide:      {"vslide", "v=", pure, auxInt},
	VWindow:     {"vwindow", "v==", pure, auxInt},
	VSumBytes:   {"vsumbytes", "vv", pure, auxNone},
	MaskedLoad:  {"maskedload", "vlv", reads | faults, auxNone},
	MaskedStore: {"maskedstore", "-lvv", writes | faults | effect, auxNone},

	Call:   {"call", variadic, reads | writes | faults | effect, auxSig},
	Second: {"second", "**", 0, auxNone},

	Alloca:       {"alloca", "ll", faults | effect, auxInt},
	StackSave:    {"stacksave", "l", 0, auxNone},
	StackRestore: {"stackrestore", "-l", writes | effect, auxNone},
	VaStart:      {"vastart", "-l", writes | effect, auxNone},
	FrameAddr:    {"frameaddr", "l", 0, auxNone},

	Count:     {"count", "-l", effect, auxInt},
	Countdown: {"countdown", "wl", effect, auxInt},

	Jump:        {"jump", "-", terminator | effect, auxNone},
	Branch:      {"branch", "-i", terminator | effect, auxNone},
	Switch:      {"switch", "-i", terminator | effect, auxNone},
	Return:      {"return", variadic, terminator | effect, auxNone},
	Unreachable: {"unreachable", "-", terminator | effect, auxNone},
	Trap:        {"trap", "-", terminator | effect, auxNone},
}

func (op Op) String() string { return opTable[op].name }

func (op Op) has(p property) bool { return opTable[op].props&p != 0 }

// IsFloating reports whether op's values belong to no block.
func (op Op) IsFloating() bool { return op.has(floating) }

// IsPure reports whether op's value depends on its operands alone.
func (op Op) IsPure() bool { return op.has(pure) }

// IsCommutative reports whether op's two operands may be exchanged.
func (op Op) IsCommutative() bool { return op.has(commutative) }

// MayFault reports whether op can fault for some operands.
func (op Op) MayFault() bool { return op.has(faults) }

// ReadsMemory reports whether op may read the program's memory.
func (op Op) ReadsMemory() bool { return op.has(reads) }

// WritesMemory reports whether op may write the program's memory.
func (op Op) WritesMemory() bool { return op.has(writes) }

// IsTerminator reports whether op ends a block.
func (op Op) IsTerminator() bool { return op.has(terminator) }

// pooled reports whether op's operands are in Func.operands and not in the Inst.
func (op Op) pooled() bool { return op == Phi || op == Call }

// IsShift reports whether op's second operand is a shift count.
func (op Op) IsShift() bool { return Shl <= op && op <= Rotl }
