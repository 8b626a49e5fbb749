package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// removeAllocations replaces a small block from malloc or calloc by a stack slot, if
// the function only accesses it at constant offsets, tests it for null and frees it.
// promoteSlots then turns the slot into values:
//
//	p = malloc(8);
//	if (!p) abort();
//	p->x = a;                     x = a;
//	r = p->x;                     r = x;
//	free(p);
//
// One slot serves every iteration of a loop, as a pointer that no phi uses cannot
// outlive the next allocation. A block that is never freed, or may be used after it is,
// stays on the heap, where the allocator can report the mistake.
func removeAllocations(u *unit) (changed bool) {
	if u.inliner.releaseFrees() {
		u.settled[passInline] = false
	}
	h, f := &u.heap, u.f
	h.unit, h.allocations = u, h.allocations[:0]
	for _, b := range u.Order().Blocks {
		for _, v := range f.Blocks[b].Insts {
			if f.Op(v) == ir.Call && f.CalleeIs(v, u.o.prog, ir.SymMalloc) {
				h.allocations = append(h.allocations, v)
			}
		}
	}
	if len(h.allocations) == 0 {
		return false
	}
	u.users.build(f, u.Order().Blocks)
	var total int64 // the slots are nearly always promoted, but the frame is bounded in any case
	for _, call := range h.allocations {
		size, zeroed := h.request(call)
		h.uses, h.frees = h.uses[:0], h.frees[:0]
		if size == 0 || total+size > maxPromotedSize || !h.gather(call, 0, size) || len(h.frees) == 0 {
			continue
		}
		if total+size > recursiveFrameGrowth && u.mayRecurse() || h.usedAfterFree(call) {
			continue
		}
		h.replace(call, size, zeroed)
		total, changed = total+size, true
	}
	return changed
}

type allocationRemover struct {
	*unit
	allocations []ir.Value

	// Of the current block of memory.
	uses    []ir.Value // the accesses and calls of free
	frees   []ir.Value
	visited dense.Set[ir.BlockID]
	work    []ir.BlockID
}

// calls reports whether v calls a routine of the library with so many operands of 64 bits.
func (u *unit) calls(v ir.Value, r Routine, operands int) bool {
	callee, direct := u.f.Callee(v)
	params := u.f.CallSignature(v).Params
	if !direct || len(params) != operands || slices.ContainsFunc(params, func(p ir.Parameter) bool { return p != ir.Parameter{Type: ir.I64} }) {
		return false
	}
	routine, ok := u.o.prog.Routine(r, u.f.Sym)
	return ok && callee == routine
}

func (u *unit) isFree(v ir.Value) bool {
	return u.f.Op(v) == ir.Call && u.f.Type(v) == ir.Void && u.calls(v, Free, 1)
}

// request returns how many bytes a call allocates, or zero if that is no small constant.
func (h *allocationRemover) request(call ir.Value) (size int64, zeroed bool) {
	size = 1
	for _, arg := range h.f.Args(call)[1:] {
		n, constant := h.f.IntConst(arg)
		if !constant || n < 0 || n > maxPromotedSize {
			return 0, false
		}
		size *= n
	}
	zeroed = h.calls(call, Calloc, 2)
	if h.f.Type(call) != ir.I64 || !zeroed && !h.calls(call, Malloc, 1) {
		return 0, false
	}
	return size, zeroed
}

// gather lists the uses of p, which points at an offset in a block of some size. It
// reports whether all of them are of the kinds that a promoted slot can have.
func (h *allocationRemover) gather(p ir.Value, offset, size int64) bool {
	f := h.f
	for _, use := range h.users.of(p) {
		v, in := use.user, f.Inst(use.user)
		var extent int64
		switch {
		case isVolatile(in):
			return false
		case in.Op == ir.PtrAdd:
			_, step, constant := f.Match(v, ir.PtrAdd)
			if !constant || step < -offset || step > size-offset || !h.gather(v, offset+step, size) {
				return false
			}
			continue
		case f.Op(p) == ir.Call && testsForNull(f, use):
			continue
		case in.Op == ir.Load, in.Op == ir.Store && use.index == 0:
			extent = int64(in.Width)
		case in.Op == ir.MemCopy, in.Op == ir.MemZero:
			extent = in.Aux
		case f.Op(p) == ir.Call && h.isFree(v):
			h.frees = append(h.frees, v)
		default:
			return false
		}
		if h.uses = append(h.uses, v); extent > size-offset {
			return false
		}
	}
	return true
}

func testsForNull(f *ir.Func, use use) bool {
	in := f.Inst(use.user)
	if in.Op == ir.Cmp {
		return (in.Cond() == ir.Eq || in.Cond() == ir.Ne) && f.IsInt(in.Args[1], 0)
	}
	return use.index == 0 && (in.Op == ir.Branch || in.Op == ir.Select)
}

// usedAfterFree reports whether a path leads from a call of free to another use of
// the block, without passing its allocation.
func (h *allocationRemover) usedAfterFree(call ir.Value) bool {
	f := h.f
	isUse := func(v ir.Value) bool { return slices.Contains(h.uses, v) }
	h.visited.Reset(len(f.Blocks))
	h.visited.Add(f.Inst(call).Block)
	h.work = h.work[:0]
	for _, free := range h.frees {
		b := f.Inst(free).Block
		if insts := f.Blocks[b].Insts; slices.ContainsFunc(insts[slices.Index(insts, free)+1:], isUse) {
			return true
		}
		h.work = append(h.work, b)
	}
	for len(h.work) > 0 {
		for _, e := range f.Blocks[dense.Pop(&h.work)].Succs {
			if h.visited.Add(e.Block) {
				h.work = append(h.work, e.Block)
			}
		}
	}
	return slices.ContainsFunc(h.uses, func(v ir.Value) bool {
		b := f.Inst(v).Block
		return b != f.Inst(call).Block && h.visited.Has(b)
	})
}

// replace puts a slot in the place of the block that call allocates.
func (h *allocationRemover) replace(call ir.Value, size int64, zeroed bool) {
	f := h.f
	slot, notNull := f.NewSlot(ir.Slot{Size: size, Align: ir.StackAlign}), f.Int(ir.I64, 1)
	for _, use := range h.users.of(call) {
		if h.isFree(use.user) {
			f.Remove(use.user)
		} else if testsForNull(f, use) {
			f.Inst(use.user).Args[0] = notNull
		} else {
			f.Inst(use.user).Args[use.index] = slot
		}
	}
	if in := f.Inst(call); zeroed {
		*in = ir.Inst{Op: ir.MemZero, Block: in.Block, Loc: in.Loc, Args: [3]ir.Value{slot}, Aux: size}
	} else {
		f.Remove(call)
	}
}

// holdsBackFree reports whether a call is one of free that removeAllocations may be
// able to remove, and so must not be inlined before that pass has run.
func (n *inliner) holdsBackFree(call ir.Value) bool {
	args := n.f.ResolveArgs(call)
	if n.freesReleased || len(args) != 2 || n.f.Op(args[1]) != ir.Call && n.f.Op(args[1]) != ir.Phi || !n.isFree(call) {
		return false
	}
	n.heldBack = true
	return true
}

// releaseFrees lets every call of free be inlined, and reports whether any was held back.
func (n *inliner) releaseFrees() bool {
	n.freesReleased = true
	return n.heldBack
}
