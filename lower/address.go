package lower

import (
	"minijit/internal/ir"
	"minijit/internal/x64"
)

// mode is an addressing mode being matched: base + index*scale + disp + origin.
type mode struct {
	base, index ir.Value
	scale       uint8
	disp        int64
	// The origin is a low address, kept apart from the small disp: sym + absolute
	// if hasSym is set, and otherwise the number absolute.
	absolute int64
	sym      x64.Sym
	hasSym   bool
}

func (m *mode) hasOrigin() bool { return m.hasSym || m.absolute != 0 }

// staysLow reports whether the origin of m plus disp fits in a displacement. As
// that has a sign, a negative disp always does.
func (s *Selector) staysLow(m *mode, disp int64) bool {
	if m.hasSym {
		return disp <= 0 || s.isLow(m.sym, m.absolute+disp)
	}
	return m.absolute+disp < LowLimit
}

// fitsDisp reports whether an offset leaves room in a displacement for the
// size of a frame or of an access.
func fitsDisp(x int64) bool { return -1<<28 < x && x < 1<<28 }

// address returns the addressing mode that computes the pointer p.
func (s *Selector) address(p ir.Value) x64.Address {
	var m mode
	s.addTerm(&m, p, false, 0)
	return s.finishMode(m)
}

func (s *Selector) finishMode(m mode) x64.Address {
	var a x64.Address
	switch {
	case m.base == ir.None && m.index != ir.None && m.scale == 2 && !m.hasOrigin():
		m.base, m.scale = m.index, 1 // shorter than an index alone
	case m.scale == 1 && s.f.Op(m.index) == ir.SlotAddr:
		m.base, m.index = m.index, m.base
	}
	if base := s.f.Inst(m.base); base.Op == ir.SlotAddr && !m.hasOrigin() {
		a = s.slotAddress(base.Slot())
	} else if m.base != ir.None {
		a.Base = s.reg(m.base)
	}
	if m.index != ir.None {
		a.Index, a.Scale = s.reg(m.index), m.scale
	}
	a.Sym, a.HasSym = m.sym, m.hasSym
	return a.Plus(int32(m.absolute + m.disp))
}

// addTerm adds v to a mode, if there is room. For arithmetic, as opposed to a
// memory access, it takes apart only what has no other use.
func (s *Selector) addTerm(m *mode, v ir.Value, arithmetic bool, depth int) bool {
	const maxDepth = 4
	in := s.f.Inst(v)
	if x, ok := s.intValue(v); ok {
		if fitsDisp(x) && in.Op == ir.Const && fitsDisp(m.disp+x) && s.staysLow(m, m.disp+x) {
			m.disp += x
			return true
		}
		if !m.hasOrigin() && IsLow(uint64(x)) && x+m.disp < LowLimit {
			m.absolute = x
			return true
		}
	} else if ref, ok := s.symRef(v); ok {
		if addend := int64(ref.Addend); !m.hasOrigin() && s.isLow(ref.Sym, addend) && (m.disp <= 0 || s.isLow(ref.Sym, addend+m.disp)) {
			m.sym, m.hasSym, m.absolute = ref.Sym, true, addend
			return true
		}
	} else if depth < maxDepth && s.mayTakeApart(v, arithmetic) {
		if try := *m; s.addParts(&try, in, arithmetic, depth+1) {
			*m = try
			return true
		}
	}
	return m.addRegister(v)
}

func (m *mode) addRegister(v ir.Value) bool {
	switch {
	case m.base == ir.None:
		m.base = v
	case m.index == ir.None:
		m.index, m.scale = v, 1
	default:
		return false
	}
	return true
}

// addParts adds the operands of a sum or shift to a mode.
func (s *Selector) addParts(m *mode, in *ir.Inst, arithmetic bool, depth int) bool {
	x, y := in.Args[0], in.Args[1]
	if in.Op == ir.Shl {
		count, ok := s.f.IntConst(y)
		if !ok || count < 1 || count > 3 || m.index != ir.None {
			return false
		}
		m.index, m.scale = x, 1<<count
		if inner, c, ok := s.f.Match(x, ir.Add); ok && fitsDisp(c) && s.mayTakeApart(x, arithmetic) {
			if disp := m.disp + c<<count; fitsDisp(disp) && s.staysLow(m, disp) {
				m.index, m.disp = inner, disp
			}
		}
		return true
	}
	start := *m
	if s.addTerm(m, y, arithmetic, depth) && s.addTerm(m, x, arithmetic, depth) {
		return true
	}
	if *m = start; m.addRegister(x) && s.addTerm(m, y, arithmetic, depth) {
		return true
	}
	*m = start
	return m.addRegister(x) && m.addRegister(y)
}

// mayTakeApart reports whether v is a sum or shift that is best computed by
// the addressing mode. It is not if that would keep its operands alive beside
// it: across the end of an iteration, or throughout a loop.
func (s *Selector) mayTakeApart(v ir.Value, arithmetic bool) bool {
	in := s.f.Inst(v)
	switch {
	case in.Op != ir.Add && in.Op != ir.PtrAdd && in.Op != ir.Shl:
		return false
	case v == s.current || s.isConstant(v):
		return true
	case arithmetic:
		return s.covers(v, in.Op) && !s.hasMemoryOperand(in)
	case s.values[v].feedsPhi:
		return false
	}
	return s.isNear(v) || s.f.Op(in.Args[1]) == ir.Const || s.f.Op(in.Args[0]) == ir.Addr
}

// hasMemoryOperand reports whether an addition could read an operand in place.
func (s *Selector) hasMemoryOperand(in *ir.Inst) bool {
	size := uint8(in.Type.Size())
	return in.Op != ir.Shl && (s.coversLoad(in.Args[0], size) || s.coversLoad(in.Args[1], size))
}

// isNear reports whether v is computed about as often as the current instruction.
func (s *Selector) isNear(v ir.Value) bool {
	def, use := s.f.Inst(v).Block, s.f.Inst(s.current).Block
	return def == use || s.opts.Optimise && s.analysis.Loops().Of(def) == s.analysis.Loops().Of(use)
}
