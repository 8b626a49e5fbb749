package opt

import (
	"slices"

	"minijit/internal/ir"
)

// shareSlots merges stack slots that are never in use together, those of inlined
// callees included, to keep the frame small:
//
//	                            char both[99];
//	{ char a[99]; f(a); }       f(both);
//	{ char b[50]; g(b); }       g(both);
//
// It must run before any pass that moves an access to memory. Such a pass would see
// no reason to keep the accesses to a ahead of those to b, but it does keep the
// accesses to one slot in order.
//
// A slot whose address is kept somewhere is merged only with others of that kind,
// so that alias analysis can still account for every access to the rest.
func shareSlots(u *unit) (changed bool) {
	f, s := u.f, &u.sharer
	if len(f.Slots) == 0 {
		return false
	}
	s.used = u.appendUsedSlots(s.used[:0])
	s.Reset(f)
	if len(s.used) > 1 {
		captured := u.aliases().CapturedSlots()
		s.shareAmong(f, func(id ir.SlotID) bool { return captured[id] })
		// Unrolling may yet let a small array be promoted, if it is alone in its slot.
		s.shareAmong(f, func(id ir.SlotID) bool {
			return !captured[id] && (f.Slots[id].Size > maxPromotedSize || u.mayRecurse())
		})
		changed = s.merge(f)
	}
	u.checkFrameGrowth(slices.DeleteFunc(s.used, func(id ir.SlotID) bool { return s.Host(id) != id }))
	return changed
}

type slotSharer struct {
	ir.SlotSharer
	used, chosen []ir.SlotID
}

func (s *slotSharer) shareAmong(f *ir.Func, wanted func(ir.SlotID) bool) {
	s.chosen = slices.DeleteFunc(append(s.chosen[:0], s.used...), func(id ir.SlotID) bool { return !wanted(id) })
	s.Share(f, s.chosen)
}

// merge replaces each slot by its host.
func (s *slotSharer) merge(f *ir.Func) (changed bool) {
	for _, id := range s.used {
		if host := s.Host(id); host != id {
			f.Slots[host].Escaped = f.Slots[host].Escaped || f.Slots[id].Escaped
			changed = true
		}
	}
	for b := range f.Blocks {
		for v := range f.Values(ir.BlockID(b)) {
			for i, arg := range f.Args(v) {
				if in := f.Inst(arg); in.Op == ir.SlotAddr {
					host := f.SlotAddr(s.Host(in.Slot()))
					f.Args(v)[i] = host
				}
			}
		}
	}
	return changed
}

// appendUsedSlots appends the slots that the function's code refers to.
func (u *unit) appendUsedSlots(slots []ir.SlotID) []ir.SlotID {
	for v, uses := range u.countUses() {
		if in := &u.f.Insts[v]; in.Op == ir.SlotAddr && uses > 0 {
			slots = append(slots, in.Slot())
		}
	}
	return slots
}

// forgetLifetimes gives every slot the whole call, as code may have moved.
func forgetLifetimes(f *ir.Func) {
	for id := range f.Slots {
		f.Slots[id].Life = ir.Lifetime{}
	}
}
