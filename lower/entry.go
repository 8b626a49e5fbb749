package lower

import (
	"minijit/internal/ir"
	"minijit/internal/sysv"
	"minijit/internal/x64"
)

// entryFacts is what the body of a function must know about its entry.
type entryFacts struct {
	named    sysv.Assigner   // after the named parameters
	places   []sysv.Location // by parameter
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
		s.places = append(s.places, s.named.Next(p))
	}
	if f.Sig.Variadic {
		s.saveArea = x64.Address{Base: x64.Locals, Disp: s.reserve(sysv.SSESaveEnd, stackAlignment)}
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
	regs := s.named.Used.Set()
	if f.Sig.Variadic {
		regs = sysv.Count{Integer: sysv.IntegerRegisters, SSE: sysv.SSERegisters}.Set()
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
			if at := s.places[f.Inst(v).Aux]; s.values[v].reg != x64.NoReg && inRegs == (at.Reg != x64.NoReg) {
				s.receive(v, at)
			}
		}
	}
	if s.frameBottom != x64.NoReg {
		s.emit(x64.Inst{Op: x64.Mov, Size: 8, Dst: s.frameBottom, A: x64.RSP})
	}
}

func (s *Selector) receive(param ir.Value, at sysv.Location) {
	switch from := (x64.Address{Base: x64.Incoming, Disp: capped(at.Offset)}); {
	case at.Reg != x64.NoReg:
		s.copy(s.def(param), at.Reg)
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
	for i := s.named.Used.Integer; i < sysv.IntegerRegisters; i++ {
		s.storeReg(s.saveArea.Plus(sysv.IntegerSaveOffset(i)), 8, sysv.IntegerArg(i))
	}
	for i := s.named.Used.SSE; i < sysv.SSERegisters; i++ {
		s.storeReg(s.saveArea.Plus(sysv.SSESaveOffset(i)), 8, sysv.SSEArg(i))
	}
}

// vaStart fills in a va_list, so that it leads to the first unnamed argument.
func (s *Selector) vaStart(list x64.Address) {
	s.storeImm(list.Plus(sysv.GPOffset), 4, int64(sysv.IntegerSaveOffset(s.named.Used.Integer)))
	s.storeImm(list.Plus(sysv.FPOffset), 4, int64(sysv.SSESaveOffset(s.named.Used.SSE)))
	s.storeReg(list.Plus(sysv.OverflowArgArea), 8, s.lea(x64.Address{Base: x64.Incoming, Disp: capped(s.named.StackSize)}))
	s.storeReg(list.Plus(sysv.RegSaveArea), 8, s.lea(s.saveArea))
}
