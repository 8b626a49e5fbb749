package ir

import "math"

// Value names an instruction and its result.
type Value int32

// None is the absence of a value.
const None Value = 0

// Flags qualify an instruction.
type Flags uint8

const (
	// NoWrap, on Add, Sub, Mul, Neg and Shl, says that the program is undefined
	// if the instruction runs and has a signed overflow. The result still wraps.
	NoWrap Flags = 1 << iota
	// Volatile, on a memory access, a call or arithmetic, forbids removing,
	// repeating or moving it.
	Volatile
	// Tail, on a Call, says that the callee does not use this frame and that
	// only the return of its results follows. The back end may then jump.
	Tail
	// Signaling, on a Volatile floating comparison, says that a quiet NaN raises
	// the invalid exception, as it does for C's < but not for == or isless.
	Signaling
	// Tentative, on a tagged Load or in place of NoWrap, says that the promise
	// holds only where the value is used. See promise.go.
	Tentative
	// Restrict, on a Param or a Volatile Load of the entry block, says that the
	// result is a restrict pointer for the rest of the call. See promise.go.
	Restrict
)

// Inst is one instruction. It holds no pointers.
type Inst struct {
	Op    Op
	Type  Type // of the result
	Flags Flags
	Width uint8   // bytes touched by a Load, Store or atomic operation
	Block BlockID // NoBlock for a floating value
	Loc   Loc
	// Args holds the operands, padded with None. Phi and Call keep theirs
	// elsewhere: use Func.Args where one of those may turn up.
	Args [3]Value
	Aux  int64
}

// Cond returns the relation of a Cmp.
func (in *Inst) Cond() Cond { return Cond(in.Aux) }

// Alias returns the tag of a Load or Store.
func (in *Inst) Alias() Alias { return Alias(in.Aux) }

// Sym returns the symbol of an Addr.
func (in *Inst) Sym() Sym { return Sym(in.Aux) }

// Slot returns the slot of a SlotAddr.
func (in *Inst) Slot() SlotID { return SlotID(in.Aux) }

// Float returns the value of a floating Const.
func (in *Inst) Float() float64 {
	if in.Type == F32 {
		return float64(math.Float32frombits(uint32(in.Aux)))
	}
	return math.Float64frombits(uint64(in.Aux))
}

// HasEffect reports whether in must be kept even if its value is unused.
func (in *Inst) HasEffect() bool { return in.Op.has(effect) || in.Flags&Volatile != 0 }

// Loc says where an instruction came from: zero for nowhere, a positive
// source position of the front end, or, if negative, an entry of Func.Inlined.
type Loc int32

// InlinedLoc is a position in the body of a function that was inlined.
type InlinedLoc struct {
	Pos    int32 // in the source of Callee
	Callee Sym
	Call   Loc // of the call
}

// AddInlined returns a Loc that stands for at.
func (f *Func) AddInlined(at InlinedLoc) Loc {
	f.Inlined = append(f.Inlined, at)
	return Loc(-len(f.Inlined))
}

// InlinedIndex returns the index in Func.Inlined of a negative Loc.
func (l Loc) InlinedIndex() int { return int(-l - 1) }
