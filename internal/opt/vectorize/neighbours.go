package vectorize

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// Neighbours packs like operations on neighbouring elements within one block into
// vectors (Larsen and Amarasinghe, "Exploiting Superword Level Parallelism"):
//
//	p->x += s * q->x;
//	p->y += s * q->y;          p->{x, y} += {s, s} * q->{x, y};
//
// It starts from stores that lie side by side, and follows their operands for as long
// as all lanes do the same. Every path must end in loads that lie side by side too,
// or in one value for all lanes. Each lane computes just what the original did.
//
// uses counts the uses of each value. If Neighbours reports true, f needs cleaning.
func Neighbours(f *ir.Func, aliases *alias.Analysis, uses []int32, b ir.BlockID) (changed bool) {
	p := packer{f: f, aliases: aliases, uses: uses, block: b}
	for _, v := range f.Blocks[b].Insts {
		if isSeed(f, v) {
			p.seeds = append(p.seeds, v)
		}
	}
	for i, first := range p.seeds {
		if f.Op(first) != ir.Store { // it has been packed
			continue
		}
		run := p.runFrom(i)
		for lanes := len(run); lanes > 1; lanes-- {
			if p.try(run[:lanes]) {
				changed = true
				break
			}
		}
	}
	return changed
}

const (
	maxSeedDistance = 16  // in stores, between those of one vector
	maxPacks        = 64  // in one tree
	maxDelay        = 256 // instructions by which an access may be put off
)

// packer holds the state of Neighbours.
type packer struct {
	f       *ir.Func
	aliases *alias.Analysis
	uses    []int32
	block   ir.BlockID
	seeds   []ir.Value

	vector ir.Type
	stores []ir.Value
	packs  []pack // each after its operands
}

// A pack is a vector and the scalars that it stands for.
type pack struct {
	op      ir.Op // Load, VSplat, or a binary operation on vectors
	scalars []ir.Value
	args    [2]int // in packs
	value   ir.Value
}

// isPlain reports whether an access is of a whole value of type t, and may be merged.
func isPlain(in *ir.Inst, t ir.Type) bool {
	return int(in.Width) == t.Size() && in.Flags&ir.Volatile == 0
}

// isSeed reports whether v stores the result of arithmetic. A mere copy gains little,
// and would stall if its source had just been written in pieces.
func isSeed(f *ir.Func, v ir.Value) bool {
	in := f.Inst(v)
	return in.Op == ir.Store && vectorOp(f.Inst(in.Args[1])) != ir.Invalid && isPlain(in, f.Type(in.Args[1]))
}

// HasNeighbours tells cheaply whether Neighbours might change b: whether that
// stores enough results to fill the smallest vector.
func HasNeighbours(f *ir.Func, b ir.BlockID) bool {
	bytes := 0
	for _, v := range f.Blocks[b].Insts {
		if isSeed(f, v) {
			bytes += int(f.Inst(v).Width)
		}
	}
	return bytes >= ir.F64x2.Size()
}

// vectorOp returns the counterpart of a binary operation that may be packed, or Invalid.
func vectorOp(in *ir.Inst) ir.Op {
	switch in.Op {
	case ir.Add, ir.Sub, ir.Mul, ir.And, ir.Or, ir.Xor:
		if in.Type == ir.I32 {
			return lanewise[in.Op]
		}
	case ir.FAdd, ir.FSub, ir.FMul, ir.FDiv:
		if in.Type != ir.F80 && !in.IsPinned() {
			return lanewise[in.Op]
		}
	}
	return ir.Invalid
}

// follows reports whether the access y is n elements beyond the access x.
func (p *packer) follows(x, y ir.Value, n int) bool {
	first, second := p.f.Inst(x), p.f.Inst(y)
	distance, known := alias.AddressOf(p.f, first.Args[0]).Distance(alias.AddressOf(p.f, second.Args[0]))
	return known && distance == int64(n)*int64(first.Width)
}

// runFrom returns seed i and those that store the elements after it, up to a vector of them.
func (p *packer) runFrom(i int) []ir.Value {
	f, first := p.f, p.seeds[i]
	t := f.Type(f.Inst(first).Args[1])
	near := p.seeds[max(i-maxSeedDistance, 0):min(i+maxSeedDistance, len(p.seeds))]
	run := p.seeds[i : i+1 : i+1]
	for len(run)*t.Size() < ir.MaxVectorSize {
		next := slices.IndexFunc(near, func(v ir.Value) bool {
			return f.Op(v) == ir.Store && f.Type(f.Inst(v).Args[1]) == t && p.follows(first, v, len(run))
		})
		if next < 0 {
			break
		}
		run = append(run, near[next])
	}
	return run
}

// try makes one store of several, if that is possible and pays.
func (p *packer) try(stores []ir.Value) bool {
	f := p.f
	p.vector = ir.VectorOf(f.Type(f.Inst(stores[0]).Args[1]).Lane(), len(stores))
	if p.vector == ir.Void {
		return false
	}
	var stored []ir.Value
	for _, v := range stores {
		stored = append(stored, f.Inst(v).Args[1])
	}
	p.stores, p.packs = stores, p.packs[:0]
	if _, ok := p.pack(stored, maxPacks); !ok || !p.pays() || !p.canMerge(stores) ||
		slices.ContainsFunc(p.packs, func(k pack) bool { return k.op == ir.Load && !p.canMerge(k.scalars) }) {
		return false
	}
	p.emit()
	return true
}

// pack finds or adds the pack of some scalars.
func (p *packer) pack(scalars []ir.Value, depth int) (index int, ok bool) {
	if i := slices.IndexFunc(p.packs, func(k pack) bool { return slices.Equal(k.scalars, scalars) }); i >= 0 {
		return i, true
	}
	f, first := p.f, p.f.Inst(scalars[0])
	k := pack{scalars: scalars}
	switch {
	case depth == 0 || len(p.packs) >= maxPacks:
		return 0, false
	case !slices.ContainsFunc(scalars, func(v ir.Value) bool { return v != scalars[0] }):
		k.op = ir.VSplat
	case slices.ContainsFunc(scalars, func(v ir.Value) bool { return f.Op(v) != first.Op || f.Inst(v).Block != p.block }):
		return 0, false
	case first.Op == ir.Load:
		for i, v := range scalars {
			if !isPlain(f.Inst(v), first.Type) || !p.follows(scalars[0], v, i) || p.isInFrame(v) {
				return 0, false
			}
		}
		k.op = ir.Load
	case slices.ContainsFunc(scalars, func(v ir.Value) bool { return vectorOp(f.Inst(v)) == ir.Invalid }):
		return 0, false
	default:
		k.op = vectorOp(first)
		for i, operands := range p.operands(scalars) {
			if k.args[i], ok = p.pack(operands, depth-1); !ok {
				return 0, false
			}
		}
	}
	p.packs = append(p.packs, k)
	return len(p.packs) - 1, true
}

// isInFrame reports whether a load reads a fixed place in a variable or an argument.
// That has likely just been written in pieces, for which a vector load would stall.
func (p *packer) isInFrame(load ir.Value) bool {
	address := alias.AddressOf(p.f, p.f.Inst(load).Args[0])
	base := p.f.Inst(address.Base)
	return address.Index == ir.None && (base.Op == ir.SlotAddr || base.Op == ir.Param && p.f.Sig.Params[base.Aux].ByVal != 0)
}

// operands returns the left and the right operands of some binary operations,
// exchanged in the lanes that are then more like the first.
func (p *packer) operands(scalars []ir.Value) (sides [2][]ir.Value) {
	const lookahead = 2
	first := p.f.Inst(scalars[0])
	for lane, v := range scalars {
		x, y := p.f.Inst(v).Args[0], p.f.Inst(v).Args[1]
		if straight, crossed := p.likenesses(first, p.f.Inst(v), lane, lookahead); crossed > straight {
			x, y = y, x
		}
		sides[0], sides[1] = append(sides[0], x), append(sides[1], y)
	}
	return sides
}

// likenesses scores how well the operands of y, in some lane, would pack with those
// of x in lane 0: as they are, and exchanged if they may be.
func (p *packer) likenesses(x, y *ir.Inst, lane, depth int) (straight, crossed int) {
	likeness := func(i, j int) int {
		switch a, b := p.f.Inst(x.Args[i]), p.f.Inst(y.Args[j]); {
		case a == b, a.Op == ir.Load && b.Op == ir.Load && p.follows(x.Args[i], y.Args[j], lane):
			return 2
		case a.Op == b.Op && depth > 0 && vectorOp(a) != ir.Invalid:
			straight, crossed := p.likenesses(a, b, lane, depth-1)
			return 1 + max(straight, crossed)
		}
		return 0
	}
	if x.Op.IsCommutative() {
		crossed = likeness(0, 1) + likeness(1, 0)
	}
	return likeness(0, 0) + likeness(1, 1), crossed
}

// pays reports whether the vector code is clearly shorter than the scalar code that it
// leaves unused.
func (p *packer) pays() bool {
	f := p.f
	lost := map[ir.Value]int32{} // uses
	saved, cost := len(p.stores), 1
	for _, v := range p.stores {
		lost[f.Inst(v).Args[1]]++
	}
	for _, k := range slices.Backward(p.packs) {
		if cost++; k.op == ir.VSplat {
			continue
		}
		for _, v := range k.scalars {
			if lost[v] == p.uses[v] {
				saved++
				lost[v] = 0
				for _, arg := range f.Args(v) {
					lost[arg]++
				}
			}
		}
	}
	return 2*saved >= 3*cost
}

// canMerge reports whether some loads, or p.stores, can all wait for the last of them.
// p.stores never stand in the way, as they will come after all the loads.
func (p *packer) canMerge(accesses []ir.Value) bool {
	f, insts := p.f, p.f.Blocks[p.block].Insts
	var waiting []alias.Location
	start := slices.IndexFunc(insts, func(v ir.Value) bool { return slices.Contains(accesses, v) })
	for _, v := range insts[start:min(start+maxDelay, len(insts))] {
		switch in := f.Inst(v); {
		case slices.Contains(accesses, v):
			if waiting = append(waiting, p.aliases.Target(v)); len(waiting) == len(accesses) {
				return true
			}
		case slices.Contains(p.stores, v):
		case in.Op == ir.Call, in.Flags&ir.Volatile != 0:
			return false
		default:
			for _, l := range waiting {
				if f.Op(accesses[0]) == ir.Store && p.aliases.MayRead(v, &l) {
					return false
				}
				if l.Tag = 0; p.aliases.MayWrite(v, &l) { // types only let a load pass an earlier store
					return false
				}
			}
		}
	}
	return false
}

// emit puts each vector load at the last of its scalars, and the rest at the last store.
func (p *packer) emit() {
	f := p.f
	b := ir.Builder{F: f}
	lastOf := func(accesses []ir.Value) ir.Value {
		for _, v := range slices.Backward(f.Blocks[p.block].Insts) {
			if slices.Contains(accesses, v) {
				return v
			}
		}
		return ir.None
	}
	places := make([]ir.Value, len(p.packs))
	last, address := lastOf(p.stores), f.Inst(p.stores[0]).Args[0]
	for i, k := range p.packs {
		if places[i] = last; k.op == ir.Load {
			places[i] = lastOf(k.scalars)
		}
	}
	b.Rewrite(p.block, func(v ir.Value) ir.Value {
		for i := range p.packs {
			switch k := &p.packs[i]; {
			case places[i] != v:
			case k.op == ir.Load:
				k.value = b.Load(p.vector, f.Inst(k.scalars[0]).Args[0], ir.Access{})
			case k.op == ir.VSplat:
				k.value = b.Convert(ir.VSplat, p.vector, k.scalars[0])
			default:
				k.value = b.Binary(k.op, p.packs[k.args[0]].value, p.packs[k.args[1]].value)
			}
		}
		if v == last {
			b.Store(address, p.packs[len(p.packs)-1].value, ir.Access{})
		}
		if slices.Contains(p.stores, v) {
			f.Remove(v)
		}
		return ir.None
	})
}
