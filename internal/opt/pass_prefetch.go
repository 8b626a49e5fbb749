package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// prefetchDescents gives back to a loop what it lost when its branches became
// selects. A descent is a loop in which the data that one iteration reads chooses
// where a later one reads, as in a heap or a binary search. With a branch, the
// processor guesses the choice and fetches far ahead. With a select, it waits for
// each miss of the cache before it starts the next.
//
// The pass therefore works out where the loop will read if its choices all go one
// way, and if they all go the other, and prefetches both places:
//
//	while (c < n) {                  while (c < n) {
//	                                     prefetch(&a[4*c + 3]); prefetch(&a[4*c + 9]);
//	    c += a[c] < a[c+1];              c += a[c] < a[c+1];
//	    c = 2*c + 1;                     c = 2*c + 1;
//	}                                }
//
// A prefetch has no effect and cannot fault, so a wrong forecast costs only time.
func prefetchDescents(u *unit) bool {
	changed := false
	loops := u.Loops()
	for id := range ir.LoopID(len(loops.All)) {
		if d := (descent{unit: u, loops: loops, id: id, header: loops.All[id].Header}); d.match() {
			changed = d.prefetch() || changed
		}
	}
	return changed
}

const (
	maxForecastDepth = 8       // of the expressions that are followed
	maxForecastSize  = 16      // instructions that one forecast may compute
	cachedSize       = 1 << 20 // an object of up to this many bytes is taken to stay in the cache
)

// descent is a loop that may be one.
type descent struct {
	*unit
	loops    *ir.Loops
	id       ir.LoopID
	header   ir.BlockID
	backEdge int        // among the predecessors of the header
	leaping  []ir.Value // the phis of the header that a choice may move far
}

func (d *descent) match() bool {
	f, header := d.f, d.f.Block(d.header)
	if len(header.Preds) != 2 {
		return false
	}
	if d.loops.Contains(d.id, header.Preds[1].Block) {
		d.backEdge = 1
	}
	for _, phi := range header.Phis {
		if next := f.Args(phi)[d.backEdge]; f.Type(phi).IsInt() && d.isChosen(next) && !d.creeps(next, maxForecastDepth) {
			d.leaping = append(d.leaping, phi)
		}
	}
	return len(d.leaping) > 0
}

func (d *descent) inLoop(v ir.Value) bool { return d.loops.Contains(d.id, d.f.Inst(v).Block) }

// isCarried reports whether v comes from the previous iteration.
func (d *descent) isCarried(v ir.Value) bool {
	return d.f.Op(v) == ir.Phi && d.f.Inst(v).Block == d.header
}

// derives reports whether v is, or is computed within one iteration from, a value
// that satisfies is. It looks at only a few values.
func (d *descent) derives(v ir.Value, is func(ir.Value) bool) bool {
	budget := 4 * maxForecastSize
	var visit func(v ir.Value) bool
	visit = func(v ir.Value) bool {
		if budget--; budget < 0 || !d.inLoop(v) {
			return false
		}
		op := d.f.Op(v)
		return is(v) || (op.IsPure() || op == ir.Phi && !d.isCarried(v)) && slices.ContainsFunc(d.f.Args(v), visit)
	}
	return visit(v)
}

// isChoice reports whether v is a comparison that has to wait for memory.
func (d *descent) isChoice(v ir.Value) bool {
	return d.f.Op(v) == ir.Cmp && d.derives(v, func(x ir.Value) bool { return d.f.Op(x).ReadsMemory() })
}

func (d *descent) isChosen(v ir.Value) bool { return d.derives(v, d.isChoice) }

// creeps reports whether v is always near a value of the previous iteration, as an
// index is in merging two arrays. The processor sees such steps coming by itself.
func (d *descent) creeps(v ir.Value, depth int) bool {
	if !d.inLoop(v) || d.isCarried(v) {
		return true
	}
	args := d.f.Args(v)
	switch d.f.Op(v) {
	case ir.Select:
		args = args[1:]
	case ir.Add, ir.Sub, ir.PtrAdd:
		if !d.isSmall(args[1]) {
			return d.isSmall(args[0]) && depth > 0 && d.creeps(args[1], depth-1)
		}
		args = args[:1]
	case ir.Phi, ir.Sext32, ir.Zext32, ir.Trunc:
		if len(args) > 2 {
			return true
		}
	default:
		return false
	}
	return depth == 0 || !slices.ContainsFunc(args, func(x ir.Value) bool { return !d.creeps(x, depth-1) })
}

// isSmall reports whether v is made from constants and truth values alone.
func (d *descent) isSmall(v ir.Value) bool {
	switch in := d.f.Inst(v); in.Op {
	case ir.Zext32, ir.Sext32, ir.Neg:
		return d.isSmall(in.Args[0])
	case ir.Shl, ir.Mul, ir.And:
		return d.f.Op(in.Args[1]) == ir.Const && d.isSmall(in.Args[0])
	case ir.Select:
		return d.f.Op(in.Args[1]) == ir.Const && d.f.Op(in.Args[2]) == ir.Const
	default:
		return in.Op == ir.Const || in.Op == ir.Cmp
	}
}

// prefetch puts the prefetches for the first load that leaps at the start of the
// loop. It reports whether it made any instruction, even one that is not used.
func (d *descent) prefetch() bool {
	address := d.leapingAddress()
	if address == ir.None {
		return false
	}
	f, header := d.f, d.f.Block(d.header)
	body := slices.Clone(header.Insts)
	header.Insts = header.Insts[:0]
	b := d.atEnd(d.header)
	// In a heap, the places two iterations ahead still lie side by side, so that two
	// prefetches reach them all. In a search, they do not.
	ahead := 2
	if slices.ContainsFunc(d.leaping, func(phi ir.Value) bool { return d.derives(f.Args(phi)[d.backEdge], d.scatters) }) {
		ahead = 1
	}
	var places [2]ir.Value
	for outcome := range places {
		fc := forecast{descent: d, outcome: f.Bool(outcome == 1), known: map[futureValue]ir.Value{}}
		places[outcome] = fc.value(address, ahead)
	}
	if places[0] != ir.None && places[1] != ir.None {
		for _, p := range places {
			b.Emit(ir.Inst{Op: ir.Prefetch, Args: [3]ir.Value{p}})
		}
	}
	header.Insts = append(header.Insts, body...)
	return true
}

// scatters reports whether v combines two variables, or divides one.
func (d *descent) scatters(v ir.Value) bool {
	switch in := d.f.Inst(v); in.Op {
	case ir.Add, ir.Sub:
		return d.inLoop(in.Args[0]) && d.inLoop(in.Args[1]) && !d.isSmall(in.Args[0]) && !d.isSmall(in.Args[1])
	default:
		return in.Op == ir.LShr || in.Op == ir.AShr || in.Op == ir.SDiv
	}
}

// leapingAddress returns the address of the first load that follows a leaping phi
// through an object that may be large, or None.
func (d *descent) leapingAddress() ir.Value {
	f := d.f
	leaps := func(v ir.Value) bool { return slices.Contains(d.leaping, v) }
	for _, b := range d.loops.All[d.id].Blocks {
		for _, v := range f.Blocks[b].Insts {
			in := f.Inst(v)
			if in.Op == ir.Load && d.loops.Of(b) == d.id && d.derives(in.Args[0], leaps) && !d.staysCached(in.Args[0]) {
				return in.Args[0]
			}
		}
	}
	return ir.None
}

func (d *descent) staysCached(p ir.Value) bool {
	switch base := d.f.Inst(alias.AddressOf(d.f, p).Base); base.Op {
	case ir.SlotAddr:
		return d.f.Slots[base.Slot()].Size <= cachedSize
	case ir.Addr:
		size := d.o.prog.Symbol(base.Sym()).Size
		return 0 < size && size <= cachedSize
	}
	return false
}

// forecast computes, at the start of an iteration, what values will be if every
// choice has the same outcome.
type forecast struct {
	*descent
	outcome ir.Value
	known   map[futureValue]ir.Value
	size    int
}

// futureValue is a value as it will be some iterations ahead.
type futureValue struct {
	v     ir.Value
	ahead int
}

// value returns v as it will be, or None if that takes a load or too much work.
func (fc *forecast) value(v ir.Value, ahead int) ir.Value {
	if !fc.inLoop(v) || ahead == 0 && fc.isCarried(v) {
		return v
	}
	key := futureValue{v, ahead}
	if _, ok := fc.known[key]; !ok && len(fc.known) < 4*maxForecastSize {
		fc.known[key] = ir.None // which ends a cycle through an inner loop
		fc.known[key] = fc.compute(v, ahead)
	}
	return fc.known[key]
}

func (fc *forecast) compute(v ir.Value, ahead int) ir.Value {
	f, in := fc.f, *fc.f.Inst(v)
	switch {
	case fc.isCarried(v):
		return fc.value(f.Args(v)[fc.backEdge], ahead-1)
	case in.Op == ir.Phi: // the way that makes a choice is taken to be the usual one
		return fc.value(f.Args(v)[max(slices.IndexFunc(f.Args(v), fc.isChosen), 0)], ahead)
	case fc.isChoice(v):
		return fc.outcome
	case in.Op == ir.Select && fc.isChoice(in.Args[0]):
		if f.IsInt(fc.outcome, 0) {
			return fc.value(in.Args[2], ahead)
		}
		return fc.value(in.Args[1], ahead)
	case !speculable(f, v) || !in.Type.IsInt():
		return ir.None
	}
	for i := range len(f.Args(v)) {
		if in.Args[i] = fc.value(in.Args[i], ahead); in.Args[i] == ir.None || !f.Type(in.Args[i]).IsInt() {
			return ir.None
		}
	}
	if fc.size++; fc.size > maxForecastSize {
		return ir.None
	}
	in.Regroup()
	return fc.b.Emit(in)
}
