package opt

import (
	"cmp"
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// reassociate regroups chains of one associative integer operation in innermost
// loops, so that the operands that are ready first are combined first:
//
//	s = ((s + x) + a[i]) + y;      s = s + ((x + y) + a[i]);
//
// Here x + y does not change and can be hoisted. And s, which each iteration must
// wait for from the one before, passes through one addition in place of three.
func reassociate(u *unit) bool {
	r := &u.reassociator
	r.unit, r.loops, r.changed = u, u.Loops(), false
	r.uses = u.countUses()
	r.ready = dense.Zeroed(r.ready, len(u.f.Insts))
	r.inner = dense.Zeroed(r.inner, len(u.f.Insts))
	for id := range r.loops.All {
		if loop := &r.loops.All[id]; loop.Innermost {
			r.visitLoop(ir.LoopID(id))
		}
	}
	return r.changed
}

const (
	maxChainOperands = 8
	carriedDelay     = 100 // of a value from the last iteration, against one that depends on counters alone
)

type reassociator struct {
	*unit
	loops    *ir.Loops
	uses     []int32
	ready    []int32 // by value: when in an iteration it is; zero for an invariant
	inner    []bool  // by value: it is only an operand of a longer chain
	operands []ir.Value
	changed  bool
}

func (r *reassociator) visitLoop(id ir.LoopID) {
	f, loop := r.f, &r.loops.All[id]
	r.loop.Analyze(f, r.loops, id)
	for _, b := range loop.Blocks {
		for _, phi := range f.Blocks[b].Phis {
			if r.ready[phi] = carriedDelay; r.loop.VarOf(phi) != nil {
				r.ready[phi] = 1
			}
		}
		for _, v := range f.Blocks[b].Insts {
			for _, arg := range f.Args(v) {
				def := f.Inst(arg)
				_, associative := identityOf(def.Op)
				r.inner[arg] = associative && def.Op == f.Op(v) && def.Block == b && r.uses[arg] == 1
			}
		}
		r.b.Rewrite(b, r.visit)
	}
	for _, b := range loop.Blocks { // to a later loop these are invariants
		for v := range f.Values(b) {
			r.ready[v] = 0
		}
	}
}

// setReady works out when v is ready, from its operands.
func (r *reassociator) setReady(v ir.Value) {
	r.ready = dense.Extended(r.ready, len(r.f.Insts))
	latest := int32(0)
	for _, arg := range r.f.Args(v) {
		latest = max(latest, r.ready[arg])
	}
	switch op := r.f.Op(v); {
	case latest == 0 && op.IsPure():
	case op == ir.Load || op == ir.Mul:
		latest += 3
	default:
		latest++
	}
	r.ready[v] = latest
}

func (r *reassociator) visit(root ir.Value) ir.Value {
	f, op := r.f, r.f.Op(root)
	r.setReady(root)
	if _, associative := identityOf(op); !associative || r.inner[root] {
		return ir.None
	}
	r.operands = r.operands[:0]
	if !r.gather(root) || len(r.operands) < 3 || !r.improvable(root) {
		return ir.None
	}
	for len(r.operands) > 1 {
		slices.SortStableFunc(r.operands, r.byReadiness)
		r.operands[1] = r.b.Binary(op, r.operands[0], r.operands[1])
		r.operands = slices.Delete(r.operands, 0, 1)
		if combined := r.operands[0]; f.Op(combined) == op || int(combined) >= len(r.ready) {
			r.setReady(combined)
		}
	}
	r.changed = true
	return r.operands[0]
}

func (r *reassociator) byReadiness(x, y ir.Value) int { return cmp.Compare(r.ready[x], r.ready[y]) }

// gather lists the operands of the chain that ends in v, unless it has a
// constant, which is best left where addressing modes can find it.
func (r *reassociator) gather(v ir.Value) bool {
	for _, arg := range r.f.ResolveArgs(v) {
		if int(arg) < len(r.inner) && r.inner[arg] {
			if !r.gather(arg) {
				return false
			}
			continue
		}
		if r.operands = append(r.operands, arg); len(r.operands) > maxChainOperands || r.f.Op(arg) == ir.Const {
			return false
		}
	}
	return true
}

// improvable reports whether regrouping would combine two invariants, or make
// the root ready sooner after a carried value.
func (r *reassociator) improvable(root ir.Value) bool {
	slices.SortStableFunc(r.operands, r.byReadiness)
	if r.ready[r.operands[1]] == 0 {
		return r.ready[root] != 0
	}
	var buffer [maxChainOperands]int32
	times := buffer[:0]
	for _, v := range r.operands {
		times = append(times, r.ready[v])
	}
	for ; len(times) > 1; times = times[1:] {
		times[1]++
		slices.Sort(times[1:])
	}
	return carriedDelay < times[0] && times[0] < r.ready[root] && r.f.Op(root) != ir.Mul
}

// identityOf returns the identity of an associative, commutative operation.
func identityOf(op ir.Op) (identity int64, ok bool) {
	switch op {
	case ir.Add, ir.Or, ir.Xor:
		return 0, true
	case ir.Mul:
		return 1, true
	case ir.And:
		return -1, true
	}
	return 0, false
}
