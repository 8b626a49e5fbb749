package vectorize

import (
	"slices"

	"minijit/internal/ir"
)

// laneOfAccess returns the lane of the elements that an access loads or stores.
func (z *Vectorizer) laneOfAccess(a *access) ir.Lane {
	element := a.inst
	if a.store {
		element = z.f.Inst(a.inst).Args[1]
	}
	if t := z.f.Type(element); t.IsFloat() && !a.padded {
		return t.Lane()
	}
	return ir.IntLane(int(a.size))
}

// ordered converts between the order of the lanes and that of an access's memory.
func (z *Vectorizer) ordered(a *access, x nodeID) nodeID {
	if x == 0 || a.stride*z.direction >= 0 {
		return x
	}
	return z.convert(ir.VReverse, z.laneOf(x), x)
}

// maskable reports whether an instruction can do an access in some lanes only.
func (a *access) maskable() bool { return a.size >= 4 && a.stride != 0 }

// planAccess plans an access at its place in the body. A load that cannot be
// done is left out, in case nothing needs it.
func (z *Vectorizer) planAccess(i int) {
	a := &z.accesses[i]
	if a.store {
		z.planStore(i)
		return
	}
	if !a.readable && !a.maskable() {
		return
	}
	var mask nodeID
	lane := z.laneOfAccess(a)
	if !a.readable {
		mask = z.blockMask(z.f.Inst(a.inst).Block, lane.Int())
	}
	loaded := z.ordered(a, z.addAccessNode(load, i, mask, 0))
	if in := z.f.Inst(a.inst); a.padded {
		lane = ir.IntLane(int(in.Width))
		if loaded = z.convert(ir.VTrunc, lane, loaded); in.Type.IsFloat() {
			lane = in.Type.Lane()
			loaded = z.convert(ir.VBitcast, lane, loaded)
		}
	}
	*z.slot(int32(a.inst), wantValue, lane) = loaded
}

func (z *Vectorizer) addAccessNode(kind nodeKind, i int, mask, stored nodeID) nodeID {
	a := &z.accesses[i]
	z.loc = z.f.Inst(a.inst).Loc
	return z.add(node{kind: kind, lane: z.laneOfAccess(a), args: [3]nodeID{z.ordered(a, mask), z.ordered(a, stored)}, aux: int64(i)})
}

func (z *Vectorizer) planStore(i int) {
	a := &z.accesses[i]
	in, lane := *z.f.Inst(a.inst), z.laneOfAccess(a)
	z.loc = in.Loc
	mask, stored := z.blockMask(in.Block, lane.Int()), z.value(in.Args[1], lane)
	for k, c := range z.checks {
		if c.watched {
			z.planWatch(k, mask, stored)
		}
	}
	if mask != 0 && !a.maskable() {
		if !a.overwritten {
			z.fail()
		}
		// The other lanes are stored to as well, so they may be rewritten.
		mask, stored = 0, z.blend(mask, stored, z.ordered(a, z.addAccessNode(load, i, 0, 0)))
	}
	z.addAccessNode(store, i, mask, stored)
}

// planWatch plans to escape if a store is about to change what check k watches.
func (z *Vectorizer) planWatch(k int, mask, stored nodeID) {
	watched, lane := z.checks[k].first, z.laneOfAccess(z.checks[k].second).Int()
	equal := func(x, y nodeID) nodeID {
		return z.add(node{op: ir.VCmp, lane: lane, args: [3]nodeID{x, y}, aux: int64(ir.Eq)})
	}
	bitsOf := func(x nodeID) nodeID { return z.convert(ir.VBitcast, lane, x) }
	changes := mask
	if mask == 0 {
		changes = z.not(equal(bitsOf(stored), bitsOf(z.whole(watched.inst))))
	}
	hit := equal(z.add(node{kind: distance, lane: lane, aux: int64(k)}), z.constant(lane, 0))
	z.escapeIf(z.both(hit, changes))
}

// planEscape plans to escape from the way out of a block that is not followed.
func (z *Vectorizer) planEscape(shape *blockShape) {
	lane := z.widestAccess()
	wanted := z.mask(z.f.Inst(z.f.Blocks[shape.id].Term).Args[0], lane)
	if shape.takes[0] {
		wanted = z.not(wanted)
	}
	z.escapeIf(z.both(z.blockMask(shape.id, lane), wanted))
}

// escapeIf plans to hand the current iterations back to the original loop,
// which is possible as long as they have left no trace.
func (z *Vectorizer) escapeIf(mask nodeID) {
	if slices.ContainsFunc(z.nodes, func(n node) bool { return n.kind == store || n.kind == load && n.args[0] != 0 }) {
		z.fail()
	}
	z.add(node{kind: escape, lane: z.laneOf(mask), args: [3]nodeID{mask}})
}
