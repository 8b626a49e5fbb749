package opt

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// Inlining puts the slots of a callee into the frame of its caller. On a cycle of
// calls, that space is then taken once for each level of the recursion, and not
// just while the callee runs. So the frame of a function that may recurse must
// not grow by more than its own size, or by recursiveFrameGrowth if that is more.
//
// Most slots of a callee are promoted once it is inlined, and it is hard to tell
// beforehand which. So the inliner first goes by the general limit. In the rare
// case that too much remains, the function is optimised again from the start,
// with every slot of a callee counted against the strict limit.
const (
	frameGrowth          = 4096 // bytes of slots
	recursiveFrameGrowth = 64
)

// frameBudget accounts for the slots of inlined callees.
//
// Each inlined call has a level, which is higher than that of any inlined call that
// it may lie within. If f calls g and then h, and g calls k, then g and h are at
// level 1 and k is at level 2. Calls of one level are never under way together, so
// their slots can share storage. The frame of f grows by the larger of the needs of
// g and h, plus that of k.
type frameBudget struct {
	left  int64
	needs []int64 // by level; the function itself is level zero
	now   int32   // the time, on the clocks of every level, after the latest call

	strict    bool  // the limit is one that suits a recursive function
	retryWith int64 // if not zero, the attempt has failed, and the next must keep to this limit
}

// The ways to apply a limit.
const strictly, generally = true, false

func (b *frameBudget) reset(limit int64, strict bool) {
	*b = frameBudget{left: limit, needs: append(b.needs[:0], 0), strict: strict}
}

// newLevel returns a level above that of every call so far.
func (b *frameBudget) newLevel() int { return len(b.needs) }

// cost returns by how much a callee with so many bytes of slots would grow the frame.
func (b *frameBudget) cost(level int, bytes int64) int64 {
	if level < len(b.needs) {
		return max(bytes-b.needs[level], 0)
	}
	return bytes
}

func (b *frameBudget) allows(level int, bytes int64) bool { return b.cost(level, bytes) <= b.left }

func (b *frameBudget) charge(level int, bytes int64) {
	b.left -= b.cost(level, bytes)
	b.needs = dense.Extended(b.needs, level+1)
	b.needs[level] = max(b.needs[level], bytes)
}

// adopt moves the lifetimes of the slots of one inlined call to the clocks of its
// level, after those of the calls before it.
func (b *frameBudget) adopt(level int, slots []ir.Slot) {
	start := b.now
	for i := range slots {
		life := &slots[i].Life
		life.Clock += ir.Clock(level) * ir.NumOwnClocks
		life.From, life.To = start+life.From, start+max(life.To, 1)
		b.now = max(b.now, life.To)
	}
}

// firstFrameLimit returns the limit for the first attempt at the function. One that
// resumes a call can have no second attempt, as Program.Body does not build it.
func (u *unit) firstFrameLimit() (limit int64, strict bool) {
	if u.f.Resumed && u.mayRecurse() {
		own, _ := u.frameSize(u.appendUsedSlots(nil))
		return min(max(own, recursiveFrameGrowth), frameGrowth), strictly
	}
	return frameGrowth, generally
}

// checkFrameGrowth asks for a second attempt if the slots that make up the frame call for one.
func (u *unit) checkFrameGrowth(slots []ir.SlotID) {
	budget := &u.inliner.frame
	own, inlined := u.frameSize(slots)
	if limit := max(own, recursiveFrameGrowth); inlined > limit && !budget.strict && u.mayRecurse() {
		budget.retryWith = limit
	}
}

// frameSize adds up slots: the function's own, and those of inlined callees.
func (u *unit) frameSize(slots []ir.SlotID) (own, inlined int64) {
	for _, id := range slots {
		if slot := &u.f.Slots[id]; slot.Life.Clock < ir.NumOwnClocks {
			own += footprint(slot)
		} else {
			inlined += footprint(slot)
		}
	}
	return own, inlined
}

// footprint returns the room that a slot takes in a frame.
func footprint(slot *ir.Slot) int64 { return slot.Size + int64(max(slot.Align-ir.StackAlign, 0)) }

func (u *unit) mayRecurse() bool { return u.o.cycles.contain(u.f.Sym) }
