package lower

import (
	"minijit/internal/ir"
	"minijit/internal/x64"
)

// entryFacts is what the body of a function must know about its entry.
type entryFacts struct {
	named    convention // after the named parameters
	places   []place    // by parameter
	saveArea x64.Address
	// outerFrame and frameBottom are set in a resumed function: the first
	// parameter, and rsp before any dynamic allocation.
	outerFrame  ir.Value
	frameBottom x64.Reg
}

func (s *Selector) planEntry() {
	f := s.f
	s.entryFacts = entryFacts{places: s.places[:0]}
	for _, p := range f.Sig.Params {
		s.places = append(s.places, s.named.next(p))
	}
	if f.Sig.Variadic {
		s.saveArea = x64.Address{Base: x64.Locals, Disp: s.reserve(int64(saveSize), stackAlignment)}
	}
	if f.Resumed {
		s.outerFrame = f.Blocks[ir.Entry].Insts[0]
		if s.m.FramePointer {
			s.frameBottom = s.temp()
		}
	}
}

// enter takes the parameters from their places.
func (s *Selector) enter(ir.Value, *ir.Inst) {
	f := s.f
	regs := s.named.regs
	if f.Sig.Variadic {
		var all convention
		for range numFloatArgRegs {
			all.next(ir.Parameter{Type: ir.I64})
			all.next(ir.Parameter{Type: ir.F64})
		}
		regs = all.regs
	}
	out := x64.Inst{Op: x64.Enter}
	out.SetConvention(regs)
	s.emit(out)
	if f.Sig.Variadic {
		s.saveUnnamed()
	}
	// Registers go first, so that they are free for the rest.
	for _, inRegs := range [...]bool{true, false} {
		for _, v := range f.Blocks[ir.Entry].Insts {
			if f.Op(v) != ir.Param {
				break
			}
			if at := s.places[f.Inst(v).Aux]; s.values[v].reg != x64.NoReg && inRegs == (at.reg != x64.NoReg) {
				s.receive(v, at)
			}
		}
	}
	if s.frameBottom != x64.NoReg {
		s.emit(x64.Inst{Op: x64.Mov, Size: 8, Dst: s.frameBottom, A: x64.RSP})
	}
}

func (s *Selector) receive(param ir.Value, at place) {
	switch from := (x64.Address{Base: x64.Incoming, Disp: at.offset}); {
	case at.reg != x64.NoReg:
		s.copy(s.def(param), at.reg)
	case s.f.Sig.Params[s.f.Inst(param).Aux].ByVal != 0:
		s.leaInto(s.def(param), from)
	case s.f.Type(param) == ir.F80:
		s.push87(x64.Fld80, from)
		s.pop87(x64.Fstp80, s.home(param))
	default:
		s.load(s.def(param), s.sizeOf(param), from)
	}
}

// saveUnnamed stores the argument registers that no named parameter took.
func (s *Selector) saveUnnamed() {
	for i := s.named.ints; i < len(intArgRegs); i++ {
		s.storeReg(s.saveArea.Plus(int32(8*i)), 8, intArgRegs[i])
	}
	for i := s.named.floats; i < numFloatArgRegs; i++ {
		s.storeReg(s.saveArea.Plus(int32(intSaveSize+16*i)), 8, x64.X0+x64.Reg(i))
	}
}

// vaStart fills in a va_list (psABI, section 3.5.7).
func (s *Selector) vaStart(list x64.Address) {
	const gpOffset, fpOffset, overflowArgArea, regSaveArea = 0, 4, 8, 16
	s.storeImm(list.Plus(gpOffset), 4, int64(8*s.named.ints))
	s.storeImm(list.Plus(fpOffset), 4, int64(intSaveSize+16*s.named.floats))
	s.storeReg(list.Plus(overflowArgArea), 8, s.lea(x64.Address{Base: x64.Incoming, Disp: s.named.stack}))
	s.storeReg(list.Plus(regSaveArea), 8, s.lea(s.saveArea))
}
