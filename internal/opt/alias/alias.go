// Package alias tells which memory accesses of a function may touch the same
// bytes, and which of them a call may disturb.
//
// It draws on five things, in this order: the arithmetic of two addresses with
// a common base, the objects that pointers were derived from, whether a pointer
// to an object was ever captured, restrict, and the type tags of the accesses.
package alias

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// Unknown is the object of a pointer that cannot be traced to one origin.
const Unknown ir.Value = -1

// Analysis holds the facts about one function's pointers.
//
// An object is named by the value that points to it first: a SlotAddr, an Addr,
// a Param, a restrict pointer or the call of an allocator. The facts outlive
// changes to the function, except those that merge pointers in new phis or selects.
type Analysis struct {
	f         *ir.Func
	summaries *Summaries

	object   []ir.Value // by value
	traits   []traits   // by object
	used     []bool     // by value
	calls    []ir.Value
	captured []bool // by slot
}

// traits are facts about an object.
type traits uint8

const (
	distinct traits = 1 << iota // overlaps no other distinct object
	fresh                       // made during this call, so no parameter points to it
	inFrame                     // dies when the function returns
	unshared                    // no pointer to it exists unless this function lets one out
	readOnly
	restricted // named by a restrict pointer
	escapes    // this function lets a pointer to it out of sight
	returned   // this function returns a pointer to it
)

// Compute analyses the clean function f.
func (a *Analysis) Compute(f *ir.Func, order *ir.Order, summaries *Summaries) {
	a.f, a.summaries = f, summaries
	a.object = dense.Zeroed(a.object, len(f.Insts))
	a.traits = dense.Zeroed(a.traits, len(f.Insts))
	for v := range f.Insts {
		a.classify(ir.Value(v))
	}
	for a.trace(order) {
	}
	a.findEscapes(order)
}

// classify finds the object of v if it does not depend on other values.
func (a *Analysis) classify(v ir.Value) {
	f, in := a.f, a.f.Inst(v)
	a.object[v] = Unknown
	if in.Type != ir.I64 {
		return
	}
	if in.Flags&ir.Restrict != 0 {
		a.object[v], a.traits[v] = v, restricted
		return
	}
	switch in.Op {
	case ir.PtrAdd, ir.Phi, ir.Select:
		a.object[v] = ir.None
	case ir.SlotAddr:
		a.object[v], a.traits[v] = v, slotTraits(&f.Slots[in.Slot()])
	case ir.Addr:
		a.object[v], a.traits[v] = v, symbolTraits(a.summaries.prog.Symbol(in.Sym()).Attrs)
	case ir.Param:
		a.object[v] = v
		if f.Sig.Params[in.Aux].ByVal != 0 {
			a.traits[v] = distinct | fresh | inFrame | unshared
		}
	case ir.Call:
		if callee, ok := f.Callee(v); ok && a.summaries.prog.Symbol(callee).Attrs&ir.SymMalloc != 0 {
			a.object[v], a.traits[v] = v, distinct|fresh
		}
	}
}

func slotTraits(slot *ir.Slot) traits {
	t := distinct | inFrame
	if !slot.Escaped {
		t |= unshared
	}
	if !slot.Outer {
		t |= fresh
	}
	return t
}

func symbolTraits(attrs ir.SymAttrs) traits {
	t := distinct
	if attrs&ir.SymPrivate != 0 {
		t |= unshared
	}
	if attrs&ir.SymReadOnly != 0 {
		t |= readOnly
	}
	return t
}

// trace carries objects forward through the values that derive pointers. It is
// optimistic about loops, and reports whether another round is needed.
func (a *Analysis) trace(order *ir.Order) (again bool) {
	f := a.f
	for _, b := range order.Blocks {
		for _, phi := range f.Blocks[b].Phis {
			again = a.merge(phi, f.Args(phi)) || again
		}
		for _, v := range f.Blocks[b].Insts {
			switch in := f.Inst(v); in.Op {
			case ir.PtrAdd:
				a.object[v] = a.object[in.Args[0]]
			case ir.Select:
				a.merge(v, in.Args[1:])
			}
		}
	}
	return again
}

// merge records that v may be any of the sources, and reports whether that is news.
func (a *Analysis) merge(v ir.Value, sources []ir.Value) bool {
	old := a.object[v]
	if old == Unknown {
		return false
	}
	for _, source := range sources {
		switch object := a.object[source]; {
		case object == ir.None, object == a.object[v]:
		case a.object[v] == ir.None:
			a.object[v] = object
		default:
			a.object[v] = Unknown
		}
	}
	return a.object[v] != old
}

// findEscapes marks the objects whose pointers go where trace cannot follow.
func (a *Analysis) findEscapes(order *ir.Order) {
	f := a.f
	a.used = dense.Zeroed(a.used, len(f.Insts))
	a.calls = a.calls[:0]
	for _, b := range order.Blocks {
		for v := range f.Values(b) {
			op := f.Op(v)
			if op == ir.Call {
				a.calls = append(a.calls, v)
			}
			for i, arg := range f.Args(v) {
				a.used[arg] = true
				if object := a.object[arg]; object > 0 {
					a.traits[object] |= a.effectOfUse(v, op, i, object)
				}
			}
		}
	}
	for _, call := range a.calls {
		a.findEscapesInCall(call)
	}
}

// effectOfUse tells what becomes of a pointer to object as operand i of v.
func (a *Analysis) effectOfUse(v ir.Value, op ir.Op, i int, object ir.Value) traits {
	switch op {
	case ir.Load, ir.MemCopy, ir.MemZero, ir.Cmp, ir.Branch, ir.Call, ir.Second:
		return 0
	case ir.Store, ir.PtrAdd:
		if i == 0 {
			return 0
		}
	case ir.Phi, ir.Select:
		if a.object[v] == object {
			return 0
		}
	case ir.Return:
		return returned
	}
	return escapes
}

func (a *Analysis) findEscapesInCall(call ir.Value) {
	params := a.f.CallSignature(call).Params
	for i, arg := range a.f.Args(call)[1:] {
		object := a.object[arg]
		if object <= 0 || params[i].ByVal != 0 || a.traits[object]&escapes != 0 {
			continue
		}
		if a.traits[object]&(unshared|restricted) == 0 && a.f.Op(object) != ir.Param {
			continue // nothing is gained by looking into the callee
		}
		callee := a.summaryOf(call)
		if callee.captures.has(i) || callee.returns.has(i) && a.used[call] {
			a.traits[object] |= escapes
		}
	}
}

// Object returns the object that p points into, or Unknown.
func (a *Analysis) Object(p ir.Value) ir.Value {
	for p = a.f.Resolve(p); int(p) >= len(a.object); p = a.f.Resolve(a.f.Insts[p].Args[0]) {
		if a.f.Op(p) != ir.PtrAdd {
			return Unknown
		}
	}
	if a.object[p] == ir.None {
		return Unknown
	}
	return a.object[p]
}

func (a *Analysis) has(object ir.Value, t traits) bool {
	return object != Unknown && a.traits[object]&t == t
}

// hidden reports whether every pointer to object is one that Object can trace.
func (a *Analysis) hidden(object ir.Value) bool {
	return a.has(object, unshared) && a.traits[object]&escapes == 0
}

// IsLocal reports whether object lies in the frame and no pointer to it is
// kept outside the function's values, so that no other thread can see it.
func (a *Analysis) IsLocal(object ir.Value) bool { return a.hidden(object) && a.has(object, inFrame) }

// InFrame reports whether object dies when the function returns.
func (a *Analysis) InFrame(object ir.Value) bool { return a.has(object, inFrame) }

// FrameEscapes reports whether a pointer into the frame may be held elsewhere
// than in the values that Object can trace.
func (a *Analysis) FrameEscapes() bool {
	for _, t := range a.traits {
		if t&inFrame != 0 && t&(unshared|escapes) != unshared {
			return true
		}
	}
	return false
}

// CapturedSlots reports for each slot whether it is not local.
func (a *Analysis) CapturedSlots() []bool {
	a.captured = dense.Zeroed(a.captured, len(a.f.Slots))
	for v := range a.traits {
		if in := &a.f.Insts[v]; in.Op == ir.SlotAddr {
			a.captured[in.Slot()] = !a.IsLocal(ir.Value(v))
		}
	}
	return a.captured
}

// objectsOverlap reports whether pointers into x and y may meet.
func (a *Analysis) objectsOverlap(x, y ir.Value) bool {
	switch {
	case x == y:
		return true
	case a.hidden(x), a.hidden(y), a.has(x, distinct) && a.has(y, distinct):
		return false
	case x == Unknown, y == Unknown:
		return true
	}
	return !a.has(x, fresh) && !a.has(y, fresh)
}

// RestrictedBy returns the restrict pointer that p is based on, if Object can trace
// every pointer that is based on that one. Otherwise it returns None.
func (a *Analysis) RestrictedBy(p ir.Value) ir.Value {
	if object := a.Object(p); a.exclusive(object) {
		return object
	}
	return ir.None
}

func (a *Analysis) exclusive(object ir.Value) bool {
	return a.has(object, restricted) && a.traits[object]&escapes == 0
}

// accessesConflict reports whether a write through a pointer into x or y may meet
// an access through a pointer into the other. It is for two accesses of the function
// itself. A call may end the promise of restrict, as longjmp does.
func (a *Analysis) accessesConflict(x, y ir.Value) bool {
	return x == y || a.objectsOverlap(x, y) && !a.exclusive(x) && !a.exclusive(y)
}
