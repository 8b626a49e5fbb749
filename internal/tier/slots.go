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
func (r *Resumer) adoptSlots(p *Profile, captured []bool, live []ir.Value) {
	src, dst := r.src, r.dst
	pointedAt := r.slotsBehind(live)
	for id, slot := range src.Slots {
		slot.Escaped = slot.Escaped || captured[id] || pointedAt[id]
		slot.Outer, slot.Offset = true, p.slotOffsets[id]
		dst.Slots = append(dst.Slots, slot)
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

// slotsBehind reports, by slot, whether one of the values may be derived from
// its address.
func (r *Resumer) slotsBehind(values []ir.Value) []bool {
	src := r.src
	behind := make([]bool, len(src.Slots))
	seen := make([]bool, len(src.Insts))
	for work := append([]ir.Value(nil), values...); len(work) > 0; {
		v := dense.Pop(&work)
		switch in := src.Inst(v); {
		case seen[v]:
		case in.Op == ir.SlotAddr:
			behind[in.Slot()] = true
		case in.Op == ir.Phi || in.Op.IsPure() && in.Op != ir.Cmp:
			work = append(work, src.Args(v)...)
		}
		seen[v] = true
	}
	return behind
}
