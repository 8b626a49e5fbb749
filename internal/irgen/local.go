package irgen

import (
	"cmp"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// storage is what the generator knows about a local. It is set up on first use.
type storage struct {
	// home holds the local or, for a variable-length array, its address.
	home place
	// weight counts the assignments to the local; one in a loop counts for more.
	weight int64

	// For a variable-length array.
	savedStack place
	allocas    int32 // Generator.allocas at its declaration
}

// local returns the place of l.
func (g *Generator) local(l *ast.Local) place {
	s := &g.locals[l.Index]
	if l.Type.IsVLA() {
		return g.object(l.Type, g.load(g.vla(l).home).first)
	}
	if s.home.t == nil {
		s.home = g.newHome(l, l.Type, l.Align, l.AddrTaken)
		if s.home.inMemory() && l.BlockEnd != 0 {
			g.slotAt(s.home).Life = ir.Lifetime{Clock: ir.ScopeClock, Span: dense.Span{From: l.BlockStart, To: l.BlockEnd}}
		}
	}
	s.weight += 1 << (3 * min(g.loopDepth, 8))
	return s.home
}

// spillRareLocals prepares the second attempt at a function where too many
// variables are live in too many blocks. All but the busiest go to stack slots,
// which keeps every later stage linear as well.
func (g *Generator) spillRareLocals() {
	const kept = 8
	var variables []int
	for i := range g.locals {
		if !g.locals[i].home.inMemory() {
			variables = append(variables, i)
		}
	}
	slices.SortStableFunc(variables, func(a, b int) int { return cmp.Compare(g.locals[b].weight, g.locals[a].weight) })
	g.spilled = dense.Zeroed(g.spilled, len(g.locals))
	for _, i := range variables[min(kept, len(variables)):] {
		g.spilled[i] = true
	}
}

// newHome is newLocal for something that belongs to l. The slot of a spilled
// local counts as escaped, or the optimiser would make it a variable again.
func (g *Generator) newHome(l *ast.Local, t *types.Type, align int32, addrTaken bool) place {
	acrossSetjmp := l.Index < g.fn.AcrossSetjmp
	if len(g.spilled) == 0 || !g.spilled[l.Index] {
		return g.newLocal(t, align, addrTaken, acrossSetjmp)
	}
	home := g.newLocal(t, align, true, acrossSetjmp)
	g.slotAt(home).Escaped = true
	return home
}

// slotAt returns the slot that is the home of a local.
func (g *Generator) slotAt(home place) *ir.Slot { return &g.f.Slots[g.f.Inst(home.addr).Slot()] }

// variableOf is a shortcut for the commonest local: one that has been given a
// single SSA variable.
func (g *Generator) variableOf(l *ast.Local) (ir.Var, bool) {
	home := &g.locals[l.Index].home
	return home.variable, home.t == l.Type && !home.inMemory() && formOf(l.Type) == scalar
}

func (g *Generator) vla(l *ast.Local) *storage {
	s := &g.locals[l.Index]
	if s.home.t == nil {
		s.home = g.newHome(l, types.VoidPtr, 0, false)
		s.savedStack = g.newHome(l, types.VoidPtr, 0, false)
	}
	return s
}

// newLocal makes room for a variable. After a longjmp, only memory is sure to
// hold its latest value.
func (g *Generator) newLocal(t *types.Type, align int32, addrTaken, acrossSetjmp bool) place {
	if !addrTaken && !acrossSetjmp && volatility(t) == 0 && formOf(t) != aggregate {
		return g.scratch(t)
	}
	slot := ir.Slot{Size: t.Size(), Align: max(align, int32(t.Align())), Escaped: acrossSetjmp}
	if t.IsArray() && slot.Size >= 16 {
		slot.Align = max(slot.Align, 16) // as the ABI asks
	}
	p := g.object(t, g.f.NewSlot(slot))
	if acrossSetjmp {
		p.flags |= ir.Volatile
	}
	return p
}

// scratch returns a new place for a value of type t: variables, if it fits them.
func (g *Generator) scratch(t *types.Type) place {
	p := place{t: t}
	switch formOf(t) {
	case scalar:
		p.variable = g.vars.New(machineType(t))
	case pair:
		p.variable = g.vars.New(machineType(partType(t)))
		g.vars.New(machineType(partType(t)))
	case aggregate:
		return g.temp(t)
	}
	return p
}

func (g *Generator) declareVLA(s *ast.VLADecl) {
	size := g.resize(g.scalar(s.Size), ir.I64, false)
	g.at(s.At)
	vla := g.vla(s.Local)
	vla.allocas = g.allocas
	g.store(vla.savedStack, one(g.b.Emit(ir.Inst{Op: ir.StackSave, Type: ir.I64})))
	g.store(vla.home, one(g.alloca(size, max(int64(s.Local.Align), s.Local.Type.Align()))))
}

func (g *Generator) alloca(size ir.Value, align int64) ir.Value {
	return g.b.Emit(ir.Inst{Op: ir.Alloca, Type: ir.I64, Args: [3]ir.Value{size}, Aux: max(align, 16)})
}

// callAlloca returns memory that lasts until the function returns.
func (g *Generator) callAlloca(size ir.Value) ir.Value {
	g.allocas++
	return g.alloca(g.resize(size, ir.I64, false), 0)
}

// unwind leaves scopes. As with gcc, a variable-length array is not freed if
// that would also free the result of an alloca.
func (g *Generator) unwind(u ast.Unwind) {
	for c := u.From; c != u.To; c = c.Outer {
		if c.Call != nil {
			g.discard(c.Call)
		} else if vla := g.vla(c.Local); vla.allocas == g.allocas {
			g.effect(ir.StackRestore, g.load(vla.savedStack).first)
		}
	}
}
