package ir

import (
	"math"

	"minijit/internal/util/dense"
)

// Case sends the values from Lo to Hi, compared as signed, to a successor.
type Case struct {
	Lo, Hi int64
	Succ   int32
}

// Func is a function. The zero Func must be Reset before use.
//
// Adding a value or a block may move Insts or Blocks, so a pointer from Inst
// or Block must not be written through afterwards.
type Func struct {
	Sym Sym
	Sig Signature
	// ReturnsTwice says that the function calls setjmp or its like.
	ReturnsTwice bool
	// Resumed says that the function takes over a running call, whose frame
	// lies above its own.
	Resumed bool

	Insts    []Inst  // indexed by Value
	Blocks   []Block // indexed by BlockID
	Slots    []Slot  // indexed by SlotID
	Switches [][]Case
	Inlined  []InlinedLoc

	edgeEdits int // counts the changes to the control-flow graph

	operands   []Value // of phis and calls
	sigs       []Signature
	parameters []Parameter
	floating   dense.Table[Value]
	edgeArena  dense.Arena[Edge]
	valueArena dense.Arena[Value]
}

// Reset empties f, keeping its storage, and gives it an entry block.
func (f *Func) Reset(sym Sym, sig Signature) {
	f.Sym = sym
	f.ReturnsTwice, f.Resumed = false, false
	f.Insts = append(f.Insts[:0], Inst{Block: NoBlock})
	f.Blocks = f.Blocks[:0]
	f.Slots = f.Slots[:0]
	f.Switches = f.Switches[:0]
	f.Inlined = f.Inlined[:0]
	f.operands = f.operands[:0]
	f.sigs = f.sigs[:0]
	f.parameters = f.parameters[:0]
	f.floating.Clear()
	f.SetSignature(sig)
	f.NewBlock()
}

// SetSignature gives f a copy of sig.
func (f *Func) SetSignature(sig Signature) {
	id := f.AddSignature(sig)
	f.Sig = f.sigs[id]
}

// Inst returns the instruction v.
func (f *Func) Inst(v Value) *Inst { return &f.Insts[v] }

// Op returns the operation of v.
func (f *Func) Op(v Value) Op { return f.Insts[v].Op }

// Type returns the type of v.
func (f *Func) Type(v Value) Type { return f.Insts[v].Type }

// The three Args of a pooled instruction describe a span of Func.operands.
const (
	spanStart = iota
	spanLen
	spanCap
)

// Args returns the operands of v. Its elements may be assigned to, until the
// next value or operand is added to f.
func (f *Func) Args(v Value) []Value {
	in := &f.Insts[v]
	switch {
	case in.Op.pooled():
		start := in.Args[spanStart]
		return f.operands[start : start+in.Args[spanLen]]
	case in.Args[0] == None:
		return nil
	case in.Args[1] == None:
		return in.Args[:1]
	case in.Args[2] == None:
		return in.Args[:2]
	}
	return in.Args[:]
}

// AddArg appends an operand to a Phi or Call.
func (f *Func) AddArg(v, arg Value) {
	span := &f.Insts[v].Args
	if span[spanLen] == span[spanCap] {
		f.moveSpan(span, max(2, 2*span[spanLen]))
	}
	f.operands[span[spanStart]+span[spanLen]] = arg
	span[spanLen]++
}

// moveSpan gives a list of operands a new place with the given capacity.
func (f *Func) moveSpan(span *[3]Value, capacity Value) {
	start := len(f.operands)
	f.operands = append(f.operands, make([]Value, capacity)...)
	copy(f.operands[start:], f.operands[span[spanStart]:][:span[spanLen]])
	span[spanStart], span[spanCap] = Value(start), capacity
}

// NewValue adds an instruction to f, but to no block's list. A Phi or Call
// starts without operands.
func (f *Func) NewValue(in Inst) Value {
	if in.Op.pooled() {
		in.Args = [3]Value{}
	}
	f.Insts = dense.Push(f.Insts, in)
	return Value(len(f.Insts) - 1)
}

// NewPhi adds a phi without operands to b.
func (f *Func) NewPhi(b BlockID, t Type) Value {
	v := f.NewValue(Inst{Op: Phi, Type: t, Block: b})
	f.Blocks[b].Phis = append(f.Blocks[b].Phis, v)
	return v
}

// NewSlot adds a stack slot and returns its address.
func (f *Func) NewSlot(s Slot) Value {
	f.Slots = append(f.Slots, s)
	return f.SlotAddr(SlotID(len(f.Slots) - 1))
}

// Replace makes v a copy of with, which must be available at all uses of v.
// v stays in its block's list until the next Clean.
func (f *Func) Replace(v, with Value) {
	in := &f.Insts[v]
	*in = Inst{Op: Copy, Type: in.Type, Block: in.Block, Args: [3]Value{with}}
}

// Remove deletes v, which must be unused. It stays in its block's list, as
// Invalid, until the next Clean.
func (f *Func) Remove(v Value) {
	f.Insts[v] = Inst{Block: f.Insts[v].Block}
}

// Resolve returns the value that v stands for, looking through copies.
func (f *Func) Resolve(v Value) Value {
	root := v
	for f.Insts[root].Op == Copy {
		root = f.Insts[root].Args[0]
	}
	for v != root {
		link := &f.Insts[v].Args[0]
		v, *link = *link, root
	}
	return root
}

// ResolveArgs resolves the operands of v in place and returns them.
func (f *Func) ResolveArgs(v Value) []Value {
	args := f.Args(v)
	for i, arg := range args {
		if f.Insts[arg].Op == Copy {
			args[i] = f.Resolve(arg)
		}
	}
	return args
}

// Floating returns the one Const, Addr or SlotAddr with this type and Aux.
func (f *Func) Floating(op Op, t Type, aux int64) Value {
	v := f.floating.Slot(uint64(aux), uint32(op)<<8|uint32(t))
	if *v == None {
		*v = f.NewValue(Inst{Op: op, Type: t, Block: NoBlock, Aux: aux})
	}
	return *v
}

// Int returns the constant x, wrapped to the integer type t.
func (f *Func) Int(t Type, x int64) Value { return f.Floating(Const, t, t.Wrap(x)) }

// Bool returns the I32 constant 1 or 0.
func (f *Func) Bool(x bool) Value {
	if x {
		return f.Int(I32, 1)
	}
	return f.Int(I32, 0)
}

// Float returns the constant x, rounded to the floating type t.
func (f *Func) Float(t Type, x float64) Value {
	if t == F32 {
		return f.Floating(Const, t, int64(math.Float32bits(float32(x))))
	}
	return f.Floating(Const, t, int64(math.Float64bits(x)))
}

// Zero returns the constant of type t whose bits are all zero.
func (f *Func) Zero(t Type) Value { return f.Floating(Const, t, 0) }

// Addr returns the address of a symbol.
func (f *Func) Addr(s Sym) Value { return f.Floating(Addr, I64, int64(s)) }

// SlotAddr returns the address of a stack slot.
func (f *Func) SlotAddr(s SlotID) Value { return f.Floating(SlotAddr, I64, int64(s)) }

// IntConst returns the value of v if it is an integer constant.
func (f *Func) IntConst(v Value) (x int64, ok bool) {
	in := &f.Insts[v]
	return in.Aux, in.Op == Const && in.Type.IsInt()
}

// IsInt reports whether v is the integer constant x.
func (f *Func) IsInt(v Value, x int64) bool {
	c, ok := f.IntConst(v)
	return ok && c == x
}

// AnyPointee stands, in a call graph, for whatever function a pointer may lead to.
const AnyPointee Sym = -1

// Callee returns the symbol that a Call names, if the call is direct.
func (f *Func) Callee(call Value) (s Sym, ok bool) {
	target := &f.Insts[f.Resolve(f.Args(call)[0])]
	return target.Sym(), target.Op == Addr
}

// CalleeIs reports whether a Call is direct, and to a symbol with any of attrs.
func (f *Func) CalleeIs(call Value, syms Symbols, attrs SymAttrs) bool {
	s, direct := f.Callee(call)
	return direct && syms.Symbol(s).Attrs&attrs != 0
}

// Cases returns the cases of a Switch, sorted and disjoint. The slice may be
// shared, so it is never changed in place.
func (f *Func) Cases(sw Value) []Case { return f.Switches[f.Insts[sw].Aux] }

// SuccFor returns the successor that a Branch or Switch takes for the value x.
func (f *Func) SuccFor(term Value, x int64) int {
	if f.Op(term) == Branch {
		if x != 0 {
			return 0
		}
		return 1
	}
	for cases := f.Cases(term); len(cases) > 0; {
		switch mid := len(cases) / 2; {
		case x < cases[mid].Lo:
			cases = cases[:mid]
		case x > cases[mid].Hi:
			cases = cases[mid+1:]
		default:
			return int(cases[mid].Succ)
		}
	}
	return 0
}
