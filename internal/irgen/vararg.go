package irgen

import (
	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/sysv"
	"minijit/internal/util/round"
)

// vaArg fetches the next argument, of type t, from the va_list at ap.
func (g *Generator) vaArg(ap ir.Value, t *types.Type) value {
	t = t.Unqualified()
	how := sysv.Classify(t)
	if how.InMemory || how.Parts[0] == ir.F80 {
		return g.vaArgFromStack(ap, t)
	}
	result := g.scratch(t)
	onStack, join := g.f.NewBlock(), g.f.NewBlock()
	need := how.Needs()
	g.requireRegisters(g.b.Offset(ap, sysv.GPOffset), sysv.IntegerSaveSize*need.Integer, sysv.IntegerSaveEnd, onStack)
	g.requireRegisters(g.b.Offset(ap, sysv.FPOffset), sysv.SSESaveSize*need.SSE, sysv.SSESaveEnd, onStack)

	var parts [2]ir.Value
	for i, part := range sysv.Compact(how.Parts) {
		if part.IsInt() {
			parts[i] = g.takeSavedRegister(ap, sysv.GPOffset, sysv.IntegerSaveSize, part)
		} else if part.IsFloat() {
			parts[i] = g.takeSavedRegister(ap, sysv.FPOffset, sysv.SSESaveSize, part)
		}
	}
	g.store(result, g.fromParts(t, how, parts, result.addr))
	g.jump(join)

	g.enter(onStack)
	g.store(result, g.vaArgFromStack(ap, t))
	g.fallInto(join)
	return g.load(result)
}

// requireRegisters goes to otherwise unless the offset at cursor leaves size
// bytes before end.
func (g *Generator) requireRegisters(cursor ir.Value, size, end int, otherwise ir.BlockID) {
	if size == 0 {
		return
	}
	enough := g.f.NewBlock()
	offset := g.b.Load(ir.I32, cursor, ir.Access{})
	g.branchOn(g.b.Cmp(ir.Ule, offset, g.f.Int(ir.I32, int64(end-size))), enough, otherwise, noHint)
	g.enter(enough)
}

// takeSavedRegister loads the register that a member of the va_list points at,
// and advances that member.
func (g *Generator) takeSavedRegister(ap ir.Value, member, step int64, t ir.Type) ir.Value {
	cursor := g.b.Offset(ap, member)
	offset := g.b.Load(ir.I32, cursor, ir.Access{})
	g.b.Store(cursor, g.b.BinaryInt(ir.Add, offset, step), ir.Access{})
	area := g.b.Load(ir.I64, g.b.Offset(ap, sysv.RegSaveArea), ir.Access{})
	return g.b.Load(t, g.b.Binary(ir.PtrAdd, area, g.resize(offset, ir.I64, false)), ir.Access{})
}

func (g *Generator) vaArgFromStack(ap ir.Value, t *types.Type) value {
	cursor := g.b.Offset(ap, sysv.OverflowArgArea)
	addr := g.b.Load(ir.I64, cursor, ir.Access{})
	if align := sysv.StackAlign(t); align > 8 {
		addr = g.b.Binary(ir.PtrAdd, addr, g.b.BinaryInt(ir.And, g.b.Unary(ir.Neg, addr), align-1))
	}
	g.b.Store(cursor, g.b.Offset(addr, round.Up(t.Size(), 8)), ir.Access{})
	return g.load(untyped(t, addr))
}
