package tier

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// maxMovedSlot is the size of the largest slot that is worth moving.
const maxMovedSlot = 256

// adoptSlots finds in dst a slot for each slot of src. They stay in the old frame,
// except that a small one to which no pointer exists is copied to the new, where
// the optimiser can turn it into registers.
//
// Slots that share their place in the old frame become one slot, or the optimiser
// would take them for separate objects.
func (r *Resumer) adoptSlots(p *Profile, captured []bool, pointedAt []ir.Value) {
	src, dst := r.src, r.dst
	escaped := slices.Clone(captured)
	for _, v := range pointedAt {
		if in := src.Inst(v); in.Op == ir.SlotAddr {
			escaped[in.Slot()] = true
		}
	}
	r.slots = dense.Zeroed(r.slots, len(src.Slots))
	r.places.Clear()
	for id, used := range r.usedSlots() {
		if !used {
			continue
		}
		slot := src.Slots[id]
		slot.Escaped = slot.Escaped || escaped[id]
		r.slots[id] = r.outerSlot(slot, p.slotOffsets[id])
		if !slot.Escaped && slot.Size <= maxMovedSlot {
			moved := dst.NewSlot(ir.Slot{Size: slot.Size, Align: slot.Align})
			r.b.MemCopy(moved, r.slots[id], slot.Size, 0)
			r.slots[id] = moved
		}
	}
}

// outerSlot returns the slot of dst for a place in the old frame, and makes it fit
// one more slot that lives there.
func (r *Resumer) outerSlot(tenant ir.Slot, offset int64) ir.Value {
	addr := r.places.Slot(uint64(offset), uint32(max(tenant.Align, ir.StackAlign)))
	if *addr == ir.None {
		*addr = r.dst.NewSlot(ir.Slot{Outer: true, Offset: offset})
	}
	outer := &r.dst.Slots[r.dst.Inst(*addr).Slot()]
	outer.Size, outer.Align = max(outer.Size, tenant.Size), max(outer.Align, tenant.Align)
	outer.Escaped = outer.Escaped || tenant.Escaped
	return *addr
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
