package tier

import (
	"minijit/internal/dense"
	"minijit/internal/ir"
)

// maxMovedSlot is the size of the largest slot that is worth moving.
const maxMovedSlot = 256

// adoptSlots gives dst the slots of src, under the same ids. They stay in the
// old frame, except that a small one to which no pointer exists is copied to
// the new, where the optimiser can turn it into registers.
func (r *Resumer) adoptSlots(p *Profile, captured []bool, pointedAt []ir.Value) {
	src, dst := r.src, r.dst
	for id, slot := range src.Slots {
		slot.Escaped = slot.Escaped || captured[id]
		slot.Outer, slot.Offset = true, p.slotOffsets[id]
		dst.Slots = append(dst.Slots, slot)
	}
	for _, v := range pointedAt {
		if in := src.Inst(v); in.Op == ir.SlotAddr {
			dst.Slots[in.Slot()].Escaped = true
		}
	}
	for id, used := range r.usedSlots() {
		outer := dst.Slots[id]
		if !used || outer.Escaped || outer.Size > maxMovedSlot {
			continue
		}
		dst.Slots[id].Outer, dst.Slots[id].Offset = false, 0
		r.b.MemCopy(dst.SlotAddr(ir.SlotID(id)), dst.NewSlot(outer), outer.Size, 0)
	}
}

// usedSlots reports, by slot, whether src refers to it. Others have no place
// in the old frame.
func (r *Resumer) usedSlots() []bool {
	src := r.src
	used := make([]bool, len(src.Slots))
	for v, uses := range src.CountUses(nil) {
		if in := &src.Insts[v]; in.Op == ir.SlotAddr && uses > 0 {
			used[in.Slot()] = true
		}
	}
	return used
}

// objectsBehind returns the addresses of the slots and symbols that the values
// may be derived from.
func (r *Resumer) objectsBehind(values []ir.Value) (objects []ir.Value) {
	src := r.src
	seen := make([]bool, len(src.Insts))
	for work := append([]ir.Value(nil), values...); len(work) > 0; {
		v := dense.Pop(&work)
		switch in := src.Inst(v); {
		case seen[v]:
		case in.Op == ir.SlotAddr, in.Op == ir.Addr:
			objects = append(objects, v)
		case in.Op == ir.Phi || in.Op.IsPure() && in.Op != ir.Cmp:
			work = append(work, src.Args(v)...)
		}
		seen[v] = true
	}
	return objects
}

// exposeSymbols lets the addresses of the symbols among objects escape into the
// spent buffer. Pointers to them came out of it, where alias analysis would not
// expect one to an ir.SymPrivate.
func (r *Resumer) exposeSymbols(objects []ir.Value, buffer ir.Value) {
	for _, v := range objects {
		if in := r.src.Inst(v); in.Op == ir.Addr {
			r.b.Store(buffer, r.dst.Addr(in.Sym()), ir.Access{Flags: ir.Volatile})
		}
	}
}
