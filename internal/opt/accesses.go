package opt

import (
	"iter"
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
	"minijit/internal/util/dense"
)

// accessIndex lists the instructions of each block that touch memory, so that
// searches along paths skip the rest.
type accessIndex struct {
	f       *ir.Func
	aliases *alias.Analysis
	all     []access
	spans   [][2]int32 // by block
}

// access is an instruction that touches memory, as it was when it was listed.
type access struct {
	v      ir.Value
	op     ir.Op
	plain  bool // not volatile, and target is all that it writes, or a Load reads
	target alias.Location
}

func (u *unit) indexAccesses() *accessIndex {
	x, f := &u.accesses, u.f
	x.f, x.aliases, x.all = f, u.aliases(), x.all[:0]
	x.spans = dense.Zeroed(x.spans, len(f.Blocks))
	for b := range f.Blocks {
		start := len(x.all)
		for _, v := range f.Blocks[b].Insts {
			switch in := f.Inst(v); {
			case in.Op == ir.Load, in.Op == ir.Store, in.Op == ir.MemCopy, in.Op == ir.MemZero:
				x.all = append(x.all, access{v, in.Op, in.Flags&ir.Volatile == 0, x.aliases.Target(v)})
			case in.Op.WritesMemory(), in.Op.ReadsMemory():
				x.all = append(x.all, access{v: v, op: in.Op})
			}
		}
		x.spans[b] = [2]int32{int32(start), int32(len(x.all))}
	}
	return x
}

// in returns the accesses of b. A block made since has none.
func (x *accessIndex) in(b ir.BlockID) []access {
	if int(b) >= len(x.spans) {
		return nil
	}
	return x.all[x.spans[b][0]:x.spans[b][1]]
}

// refresh updates a target whose address was computed from a replaced value.
func (x *accessIndex) refresh(a *access) {
	if l := &a.target; x.f.Op(l.Base) == ir.Copy || x.f.Op(l.Index) == ir.Copy {
		x.move(l, l.Address)
	}
}

// move gives l another address.
func (x *accessIndex) move(l *alias.Location, to alias.Address) {
	l.Address = to.Normalize(x.f)
	l.Object = x.aliases.Object(l.Base)
}

// mayWrite reports whether a may change l.
func (x *accessIndex) mayWrite(a *access, l *alias.Location) bool {
	switch {
	case a.op == ir.Load:
		return false
	case a.plain:
		return x.aliases.Overlap(&a.target, l) && !x.aliases.IsReadOnly(l)
	}
	return x.aliases.MayWrite(a.v, l)
}

// mayRead reports whether a may depend on l.
func (x *accessIndex) mayRead(a *access, l *alias.Location) bool {
	if a.op == ir.Load {
		return x.aliases.Overlap(&a.target, l)
	}
	return x.aliases.MayRead(a.v, l)
}

// readableAfter reports whether a load of l at the end of b cannot fault:
// it lies in a known object, or is vouched for by an access shortly before or
// certainly after, with no call in between to free it.
func (x *accessIndex) readableAfter(b ir.BlockID, l *alias.Location) bool {
	const maxBlocks = 4
	if x.aliases.Dereferenceable(l.Address, l.Size) {
		return true
	}
	for at, n := b, 0; n < maxBlocks; n++ {
		if vouched, stop := x.vouches(slices.Backward(x.in(at)), l); vouched {
			return true
		} else if stop || len(x.f.Blocks[at].Preds) != 1 || computedIn(x.f, l.Address, at) {
			break
		}
		at = x.f.Blocks[at].Preds[0].Block
	}
	for at, n := b, 0; n < maxBlocks && len(x.f.Blocks[at].Succs) == 1; n++ {
		if at = x.f.Blocks[at].Succs[0].Block; computedIn(x.f, l.Address, at) {
			break
		}
		if vouched, stop := x.vouches(slices.All(x.in(at)), l); vouched || stop {
			return vouched
		}
	}
	return false
}

// vouches searches accesses, up to any call, for one that shows l to be readable.
func (x *accessIndex) vouches(accesses iter.Seq2[int, access], l *alias.Location) (vouched, stop bool) {
	const maxAccesses = 16
	seen := 0
	for _, a := range accesses {
		if seen++; seen > maxAccesses || !a.plain && a.op != ir.Invalid {
			return false, true
		}
		x.refresh(&a)
		if a.plain && a.target.Vouches(l) {
			return true, false
		}
	}
	return false, false
}

// computedIn reports whether b defines a value that addr is made of.
func computedIn(f *ir.Func, addr alias.Address, b ir.BlockID) bool {
	return f.Inst(addr.Base).Block == b || f.Inst(addr.Index).Block == b
}
