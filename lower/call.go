package lower

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/sysv"
	"minijit/internal/util/round"
	"minijit/internal/x64"
)

// passArguments puts the arguments of a call in their places, and returns the
// call instruction. Those on the stack go first, as copying them may need the
// argument registers.
func (s *Selector) passArguments(v ir.Value, op x64.Op) x64.Inst {
	sig, callee, args := s.f.CallSignature(v), s.f.Args(v)[0], s.f.Args(v)[1:]
	var onStack, inRegs sysv.Assigner
	for i, p := range sig.Params {
		at := onStack.Next(p)
		switch to := (x64.Address{Base: x64.RSP, Disp: capped(at.Offset)}); {
		case p.ByVal != 0:
			s.copyBytes(to, s.address(args[i]), p.ByVal)
		case at.Reg == x64.NoReg:
			s.store(to, s.sizeOf(args[i]), args[i])
		}
	}
	s.m.OutgoingSize = max(s.m.OutgoingSize, round.Up(capped(onStack.StackSize), stackAlignment))
	for i, p := range sig.Params {
		if at := inRegs.Next(p); at.Reg != x64.NoReg {
			s.into(at.Reg, args[i])
		}
	}
	regs := inRegs.Used.Set()
	if sig.Variadic {
		regs |= s.loadImm(sysv.SSECountReg, int64(inRegs.Used.SSE)).Set()
	}
	out := x64.Inst{Op: op}
	out.SetConvention(regs)
	if sym, direct := s.f.Callee(v); direct {
		out.A, out.Imm = x64.LowSym, x64.SymRef{Sym: x64.Sym(sym)}.Imm()
	} else if op == x64.TailCall { // the epilogue restores the callee-saved registers first
		out.A = x64.R11
		s.into(out.A, callee)
	} else {
		out.A = s.reg(callee)
	}
	return out
}

func (s *Selector) call(v ir.Value) {
	s.emit(s.passArguments(v, x64.Call))
	sig := s.f.CallSignature(v)
	results, regs := [2]ir.Value{v, s.values[v].second}, sysv.ResultRegs(sig)
	for i, result := range results[:sig.NumResults()] {
		switch wanted := s.values[result].reg != x64.NoReg; {
		case sig.Results[i] == ir.F80 && wanted:
			s.defineF80(result)
		case sig.Results[i] == ir.F80:
			s.emit(x64.Inst{Op: x64.Fpop})
		case wanted:
			s.copy(s.def(result), regs[i])
		}
	}
	if s.f.ReturnsTwice && s.f.CalleeIs(v, s.opts.Program, ir.SymReturnsTwice) {
		// __builtin_longjmp restores no other register than rbp. Writing them
		// here keeps values out of them, and makes the prologue save them.
		for r := range (x64.CalleeSaved &^ x64.RBP.Set()).All() {
			s.loadImm(r, 0)
		}
	}
}

// tailCall returns the call that ends blk, if it can become a jump.
func (s *Selector) tailCall(blk *ir.Block) ir.Value {
	f, last := s.f, len(blk.Insts)-1
	if f.Op(blk.Term) != ir.Return || last < 0 || s.m.FramePointer {
		return ir.None
	}
	results := [2]ir.Value{blk.Insts[last]}
	if f.Op(results[0]) == ir.Second {
		results = [2]ir.Value{blk.Insts[last-1], results[0]}
	}
	call, returned := results[0], f.Args(blk.Term)
	if f.Op(call) != ir.Call || f.Inst(call).Flags&ir.Tail == 0 || !slices.Equal(returned, results[:len(returned)]) {
		return ir.None
	}
	var c sysv.Assigner
	for _, p := range f.CallSignature(call).Params {
		c.Next(p)
	}
	if c.StackSize > 0 || f.Type(call) == ir.F80 {
		return ir.None
	}
	return call
}

func (s *Selector) jumpToCallee(call ir.Value, _ *ir.Inst) {
	s.emit(s.passArguments(call, x64.TailCall))
}

func (s *Selector) ret(v ir.Value) {
	regs := sysv.ResultRegs(&s.f.Sig)
	for i, result := range slices.Backward(s.f.Args(v)) {
		if regs[i] == x64.NoReg {
			s.pushF80(result)
		} else {
			s.into(regs[i], result)
		}
	}
	out := x64.Inst{Op: x64.Ret}
	out.SetConvention(regs[0].Set() | regs[1].Set())
	s.emit(out)
}
