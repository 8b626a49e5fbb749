package lower

import (
	"minijit/internal/ir"
	"minijit/internal/x64"
)

// The registers of the System V calling convention (psABI, section 3.2.3).
var (
	intArgRegs    = [...]x64.Reg{x64.RDI, x64.RSI, x64.RDX, x64.RCX, x64.R8, x64.R9}
	intResultRegs = [...]x64.Reg{x64.RAX, x64.RDX}
)

const (
	numFloatArgRegs = 8
	stackAlignment  = 16
	// The register save area of a variadic function.
	intSaveSize = 8 * len(intArgRegs)
	saveSize    = intSaveSize + 16*numFloatArgRegs
)

// place is where an argument is passed: in a register, or else on the stack.
type place struct {
	reg    x64.Reg
	offset int32
}

// convention hands out the places of one call's arguments, in order.
type convention struct {
	ints, floats int
	stack        int32
	regs         x64.RegSet
}

func (c *convention) next(p ir.Parameter) place {
	var r x64.Reg
	switch {
	case p.ByVal != 0:
		return c.onStack(p.ByVal, p.Align)
	case p.Type == ir.F80:
		return c.onStack(f80Size, f80Size)
	case p.Type.IsInt() && c.ints < len(intArgRegs):
		r = intArgRegs[c.ints]
		c.ints++
	case p.Type.IsFloat() && c.floats < numFloatArgRegs:
		r = x64.X0 + x64.Reg(c.floats)
		c.floats++
	default:
		return c.onStack(8, 8)
	}
	c.regs |= r.Set()
	return place{reg: r}
}

func (c *convention) onStack(size int64, align int32) place {
	offset := alignUp(c.stack, min(max(align, 8), stackAlignment))
	c.stack = alignUp(int32(min(int64(offset)+size, maxArea)), 8)
	return place{offset: offset}
}

func alignUp(x, alignment int32) int32 { return (x + alignment - 1) &^ (alignment - 1) }

// resultRegs returns the register of each result. An F80 has none: it is
// returned on the x87 stack, the first result on top.
func resultRegs(sig *ir.Signature) (regs [2]x64.Reg) {
	ints, floats := 0, x64.X0
	for i, t := range sig.Results {
		switch {
		case t.IsInt():
			regs[i] = intResultRegs[ints]
			ints++
		case t == ir.F32 || t == ir.F64:
			regs[i] = floats
			floats++
		}
	}
	return regs
}
