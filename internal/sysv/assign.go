package sysv

import (
	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/util/round"
	"minijit/internal/x64"
)

// The numbers of registers that carry arguments.
const (
	IntegerRegisters = 6
	SSERegisters     = 8
)

// StackAlignment is what the stack pointer is a multiple of at a call.
const StackAlignment = ir.StackAlign

// SSECountReg tells a variadic function how many SSE registers carry arguments.
const SSECountReg = x64.RAX

var (
	integerArgs    = [IntegerRegisters]x64.Reg{x64.RDI, x64.RSI, x64.RDX, x64.RCX, x64.R8, x64.R9}
	integerResults = [...]x64.Reg{x64.RAX, x64.RDX}
)

// IntegerArg returns integer argument register number i.
func IntegerArg(i int) x64.Reg { return integerArgs[i] }

// SSEArg returns SSE argument register number i.
func SSEArg(i int) x64.Reg { return x64.X0 + x64.Reg(i) }

// A Count is a number of registers of each bank.
type Count struct{ Integer, SSE int }

// take returns the next register for a part of type t, and counts it. A long
// double takes none.
func (n *Count) take(t ir.Type) (r Register) {
	switch {
	case t.IsInt():
		r = Register{IntegerBank, uint8(n.Integer)}
		n.Integer++
	case t == ir.F32 || t == ir.F64:
		r = Register{SSEBank, uint8(n.SSE)}
		n.SSE++
	}
	return r
}

func (n Count) exceedsRegisters() bool { return n.Integer > IntegerRegisters || n.SSE > SSERegisters }

// Set returns the first n argument registers.
func (n Count) Set() (set x64.RegSet) {
	for i := range n.Integer {
		set |= IntegerArg(i).Set()
	}
	for i := range n.SSE {
		set |= SSEArg(i).Set()
	}
	return set
}

// registers gives the parts the registers that follow those used.
func (how Passing) registers(used *Count) [2]Register {
	return [2]Register{used.take(how.Parts[0]), used.take(how.Parts[1])}
}

// Needs returns how many registers the parts take.
func (how Passing) Needs() (n Count) {
	how.registers(&n)
	return n
}

// A Location is where a parameter of the IR is passed.
type Location struct {
	Reg    x64.Reg // or NoReg if it is on the stack
	Offset int64   // from the stack pointer at the call
}

// An Assigner hands out the places of one call's arguments, from left to right.
// The zero Assigner is ready for the first.
type Assigner struct {
	Used      Count
	StackSize int64 // of the arguments in memory, a multiple of eight
}

// Next places the next parameter of a signature of the IR.
func (a *Assigner) Next(p ir.Parameter) Location {
	const longDoubleSize = 16
	switch {
	case p.ByVal != 0:
		return a.onStack(p.ByVal, int64(p.Align))
	case p.Type == ir.F80:
		return a.onStack(longDoubleSize, longDoubleSize)
	case p.Type.IsInt() && a.Used.Integer < IntegerRegisters:
		return Location{Reg: IntegerArg(int(a.Used.take(p.Type).Index))}
	case p.Type.IsFloat() && a.Used.SSE < SSERegisters:
		return Location{Reg: SSEArg(int(a.Used.take(p.Type).Index))}
	}
	return a.onStack(8, 8)
}

func (a *Assigner) onStack(size, align int64) Location {
	const maxSize = 1 << 40 // no stack is as large, and sums up to it cannot overflow
	align = min(max(align, 8), StackAlignment)
	offset := round.Up(a.StackSize, align)
	a.StackSize = offset + round.Up(min(size, maxSize), 8)
	return Location{Offset: offset}
}

// Argument classifies the next argument of a C call, and places its parameters.
// A scalar is never InMemory: it stays one parameter, even on the stack.
func (a *Assigner) Argument(t *types.Type) Passing {
	how, _ := a.argument(t)
	return how
}

func (a *Assigner) argument(t *types.Type) (Passing, Place) {
	how, after := Classify(t), a.Used
	registers := how.registers(&after)
	if !how.InMemory && how.Parts[0] != ir.F80 && !after.exceedsRegisters() {
		a.Used = after
		return how, Place{Eightbytes: registers}
	}
	if !isScalar(t) {
		how = Passing{InMemory: true}
	}
	return how, Place{InMemory: true, Offset: a.onStack(t.Size(), StackAlign(t)).Offset}
}

// ResultRegs returns the register of each result. An F80 has none: it is
// returned on the x87 stack, the first result on top.
func ResultRegs(sig *ir.Signature) (regs [2]x64.Reg) {
	var used Count
	for i, t := range sig.Results {
		switch r := used.take(t); r.Bank {
		case IntegerBank:
			regs[i] = integerResults[r.Index]
		case SSEBank:
			regs[i] = SSEArg(int(r.Index))
		}
	}
	return regs
}
