// Package induction describes how values change from one iteration of a loop
// to the next: its induction variables, how often it runs, and its addresses as
// linear forms.
package induction

import "minijit/internal/ir"

// Loop is a loop with a preheader and one back edge.
type Loop struct {
	*ir.Loop
	Preheader, Latch ir.BlockID
	Vars             []Var

	f     *ir.Func
	loops *ir.Loops
	id    ir.LoopID
}

// Var is an induction variable: Phi is Init in the first iteration and then
// Next, which is an Add or PtrAdd of Phi and the invariant Step.
type Var struct {
	Phi, Init, Next, Step ir.Value
}

// Analyze describes the loop id of f, and reports whether it has the right shape.
func (l *Loop) Analyze(f *ir.Func, loops *ir.Loops, id ir.LoopID) bool {
	*l = Loop{Loop: &loops.All[id], Vars: l.Vars[:0], f: f, loops: loops, id: id}
	header := f.Block(l.Header)
	if len(header.Preds) != 2 {
		return false
	}
	entry, back := 0, 1
	if l.Contains(header.Preds[entry].Block) {
		entry, back = back, entry
	}
	l.Preheader, l.Latch = header.Preds[entry].Block, header.Preds[back].Block
	for _, phi := range header.Phis {
		if f.Op(phi) != ir.Phi {
			continue
		}
		args := f.ResolveArgs(phi)
		if step := l.stepOf(phi, args[back]); step != ir.None {
			l.Vars = append(l.Vars, Var{Phi: phi, Init: args[entry], Next: args[back], Step: step})
		}
	}
	return len(f.Blocks[l.Preheader].Succs) == 1
}

func (l *Loop) stepOf(phi, next ir.Value) ir.Value {
	op := l.f.Op(next)
	if op != ir.Add && op != ir.PtrAdd {
		return ir.None
	}
	switch args := l.f.ResolveArgs(next); {
	case args[0] == phi && l.Invariant(args[1]):
		return args[1]
	case args[1] == phi && l.Invariant(args[0]) && op == ir.Add:
		return args[0]
	}
	return ir.None
}

// Contains reports whether b is in the loop.
func (l *Loop) Contains(b ir.BlockID) bool { return l.loops.Contains(l.id, b) }

// Invariant reports whether v is computed outside the loop.
func (l *Loop) Invariant(v ir.Value) bool { return !l.Contains(l.f.Inst(v).Block) }

// VarOf returns the induction variable whose Phi is v, or nil.
func (l *Loop) VarOf(v ir.Value) *Var {
	for i := range l.Vars {
		if l.Vars[i].Phi == v {
			return &l.Vars[i]
		}
	}
	return nil
}

// After computes the value of x after n iterations, where n is an I64.
func (x *Var) After(b *ir.Builder, n ir.Value) ir.Value {
	if b.F.Type(x.Phi) == ir.I32 {
		n = b.Convert(ir.Trunc, ir.I32, n)
	}
	return b.Binary(b.F.Op(x.Next), x.Init, b.Binary(ir.Mul, n, x.Step))
}
