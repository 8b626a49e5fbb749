package lower

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// An F80 value lives in a home among the locals. Each expression pushes its
// operands on the x87 stack and pops its result, so that the stack needs no
// allocation. Optimised code then keeps homes on the stack; see x87_allocate.go.
//
// Homes are reused, or a function that computes much would have a huge frame.
// Selection goes backwards, so once it has passed the definition of a value, that
// value's home is vacant in all the code that is still to be selected. It can go
// to a value that lives only within that code. A value that is used only in its
// own block is such a one; any other may be live around a loop.

// x87Places holds the places among the locals that can be used again.
type x87Places struct {
	homes       []int32 // all of them
	vacantHomes []int32
	transitWord x64.Address // or the zero Address, if there is none yet
}

func (p *x87Places) reset() { *p = x87Places{homes: p.homes[:0], vacantHomes: p.vacantHomes[:0]} }

const (
	f80Size = 16
	// maxF80Depth is how deep an expression may nest. With one value already on
	// the stack, it then fits the eight registers.
	maxF80Depth = 6
)

var x87Ops = [...]x64.Op{
	ir.FAdd: x64.Faddp, ir.FSub: x64.Fsubp, ir.FMul: x64.Fmulp, ir.FDiv: x64.Fdivp,
	ir.FNeg: x64.Fchs, ir.FAbs: x64.Fabs, ir.FSqrt: x64.Fsqrt,
}

// home returns where the F80 v is kept.
func (s *Selector) home(v ir.Value) x64.Address {
	if s.values[v].reg == x64.NoReg {
		s.values[v].reg = x64.Reg(s.findHome(s.f.Inst(v)) + 1)
	}
	return x64.Address{Base: x64.Locals, Disp: int32(s.values[v].reg - 1)}
}

// findHome returns a place for the result of in, whose last use is being selected.
func (s *Selector) findHome(in *ir.Inst) int32 {
	staysInBlock := in.Op != ir.Phi && in.Block == s.f.Inst(s.current).Block
	if staysInBlock && len(s.x87.vacantHomes) > 0 {
		return dense.Pop(&s.x87.vacantHomes)
	}
	home := s.reserve(f80Size, f80Size)
	s.x87.homes = append(s.x87.homes, home)
	return home
}

// defineF80 pops the value of v into its home. That is vacant before this point,
// unless a longjmp may lead back to a use of what it held there.
func (s *Selector) defineF80(v ir.Value) {
	home := s.home(v)
	s.pop87(x64.Fstp80, home)
	if !s.f.ReturnsTwice {
		s.x87.vacantHomes = append(s.x87.vacantHomes, home.Disp)
	}
}

func (s *Selector) push87(op x64.Op, from x64.Address) {
	s.emit(x64.Inst{Op: op, A: x64.Memory, Address: from})
}

func (s *Selector) pop87(op x64.Op, to x64.Address) {
	s.emit(x64.Inst{Op: op, Dst: x64.Memory, Address: to})
}

func (s *Selector) pushF80(v ir.Value) { s.pushOperand(v, 0) }

// pushOperand pushes v, computing it on the spot if nothing else needs it and
// nothing in between could change it or the rounding mode.
func (s *Selector) pushOperand(v ir.Value, depth int) {
	in := s.f.Inst(v)
	computable := in.Op.IsPure() || s.coversLoad(v, in.Width)
	switch {
	case in.Op == ir.Const:
		s.push87(x64.Fld64, s.pooled(in.Aux, 8))
	case depth < maxF80Depth && computable && s.covers(v, in.Op) && s.values[v].epoch == s.values[s.current].epoch:
		s.evaluateF80(v, in, depth+1)
	default:
		s.push87(x64.Fld80, s.home(v))
	}
}

func (s *Selector) storeF80(to x64.Address, v ir.Value) {
	s.pushF80(v)
	s.pop87(x64.Fstp80, to)
}

// passF80s assigns operand i of each F80 phi to it, all at once. The first few
// values wait on the x87 stack, and the rest in memory.
func (s *Selector) passF80s(phis []ir.Value, i int32) {
	var stacked, parked []ir.Value
	for _, phi := range phis {
		switch {
		case s.f.Type(phi) != ir.F80:
		case len(stacked) < maxF80Depth:
			stacked = append(stacked, phi)
		default:
			parked = append(parked, phi)
		}
	}
	if len(stacked) == 0 {
		return
	}
	waiting := x64.Address{Base: x64.Locals, Disp: s.reserve(int64(len(parked))*f80Size, f80Size)}
	for n, phi := range parked {
		s.storeF80(waiting.Plus(int32(n)*f80Size), s.f.Args(phi)[i])
	}
	for depth, phi := range stacked {
		s.pushOperand(s.f.Args(phi)[i], depth)
	}
	for _, phi := range slices.Backward(stacked) {
		s.pop87(x64.Fstp80, s.home(phi))
	}
	for n, phi := range parked {
		s.push87(x64.Fld80, waiting.Plus(int32(n)*f80Size))
		s.pop87(x64.Fstp80, s.home(phi))
	}
}

// computeF80 selects an operation whose result is an F80.
func (s *Selector) computeF80(v ir.Value, in *ir.Inst) {
	s.evaluateF80(v, in, 0)
	s.defineF80(v)
}

// evaluateF80 pushes the result of an operation.
func (s *Selector) evaluateF80(v ir.Value, in *ir.Inst, depth int) {
	x := in.Args[0]
	switch t := s.f.Type(x); {
	case in.Op == ir.Load:
		s.emit(x64.Inst{Op: x64.Fld80, A: x64.Memory, Address: s.address(x), Loc: int32(in.Loc)})
	case t != ir.F80:
		op := bySize(s.sizeOf(x), x64.Fld32, x64.Fld64)
		if t.IsInt() {
			op = bySize(s.sizeOf(x), x64.Fild32, x64.Fild64)
		}
		if load := s.f.Inst(x); s.coversLoad(x, s.sizeOf(x)) {
			s.emit(x64.Inst{Op: op, A: x64.Memory, Address: s.address(load.Args[0]), Loc: int32(load.Loc)})
			return
		}
		via := s.transit()
		s.store(via, s.sizeOf(x), x)
		s.push87(op, via)
	default:
		for _, arg := range s.f.Args(v) {
			s.pushOperand(arg, depth)
		}
		if in.Op != ir.FloatConv {
			s.emit(x64.Inst{Op: x87Ops[in.Op], Imm: int64(len(s.f.Args(v)) - 1)})
		}
	}
}

// transit returns a word through which a value can pass between the x87 stack
// and a register.
func (s *Selector) transit() x64.Address {
	if s.x87.transitWord == (x64.Address{}) {
		s.x87.transitWord = x64.Address{Base: x64.Locals, Disp: s.reserve(8, 8)}
	}
	return s.x87.transitWord
}

// narrowF80 converts an F80 to an integer or a smaller float.
func (s *Selector) narrowF80(v ir.Value, in *ir.Inst) {
	size := s.sizeOf(v)
	op := bySize(size, x64.Fstp32, x64.Fstp64)
	if in.Type.IsInt() {
		op = bySize(size, x64.Fisttp32, x64.Fisttp64)
	}
	via := s.transit()
	s.pushF80(in.Args[0])
	s.pop87(op, via)
	s.load(s.def(v), size, via)
}

// compareF80 sets the flags as ucomisd would, with op as the instruction.
func (s *Selector) compareF80(op x64.Op, x, y ir.Value) {
	s.pushF80(y)
	s.pushF80(x)
	s.emit(x64.Inst{Op: op, Imm: 1})
	s.emit(x64.Inst{Op: x64.Fpop})
}
