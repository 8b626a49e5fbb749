package opt

import (
	"math"
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
	"minijit/internal/util/dense"
)

// eliminateLoads replaces loads by values that were loaded or stored before.
//
// From each load it searches backwards along all paths, until it meets the value or
// something that may change it. Where the address depends on a phi, each path goes
// on with its own operand of that phi. If some paths lack the value, the pass may
// add loads to them, provided that those cannot fault and together run less often
// than the load that is removed:
//
//	if (usual) *p = x;           if (usual) t = *p = x;
//	else g();                    else g(), t = *p;
//	return *p;                   return t;
//
// This one method removes repeated loads, hoists invariant ones out of loops,
// carries a[i] round a loop to serve as a[i-1], and keeps a global in a register in
// a loop that makes calls only on its rare paths.
//
// The search first makes a plan and adds up its cost (planEntry and planEnd). Only
// a plan that pays is carried out (buildEntry and buildEnd).
func eliminateLoads(u *unit) bool {
	if !contains(u.f, ir.Load) {
		return false
	}
	e := &u.loads
	e.unit, e.index = u, u.indexAccesses()
	firstSplit := u.splitCriticalEdges()
	e.prepare()
	changed := false
	for _, b := range u.Order().Blocks {
		accesses, certain := e.index.in(b), loaded
		for i := range accesses {
			if !accesses[i].plain {
				certain = unwanted
			}
			if accesses[i].op == ir.Load && accesses[i].plain {
				changed = e.eliminate(b, accesses[:i], &accesses[i], certain) || changed
			}
		}
	}
	u.unsplitEdges(firstSplit)
	return changed
}

// Limits on the search, in blocks and accesses passed.
const (
	stepsPerLoad = 1500
	stepsPerInst = 40
	leastSteps   = 30 // for a load, once the function's budget is spent
)

// What added loads may cost, as shares of the frequency of the one removed.
const (
	loadGainShare = 0.8
	loadSizeShare = 0.02 // charged for each
)

type loadEliminator struct {
	*unit
	index     *accessIndex
	freq      *ir.Frequencies
	certainty certainty
	budget    int
	entries   dense.Table[entryValue] // by the hash of an entryKey

	// The current search.
	load    ir.Inst
	stamp   int32
	steps   int
	penalty float64
	ends    []blockEnd // by block
	trail   []ir.BlockID
	phis    []ir.Value
}

// blockEnd is the plan for having the value at the end of a block.
type blockEnd struct {
	stamp  int32
	addr   alias.Address
	source *access // where the value is found in the block, or nil
	insert bool    // a load is added; if neither, the value passes through
	need   need    // for that load
	value  ir.Value

	// Every path from here goes on to load from wantedAddr.
	wantedStamp int32
	wantedAddr  alias.Address
}

// need says what every path from some point goes on to do with a location.
type need uint8

const (
	unwanted need = iota // maybe nothing
	wanted               // load it, perhaps after a store has changed its type
	loaded               // load it as it is
)

// entryKey names a load at the start of a block. The tag is part of it, since it
// decided which stores the search could pass.
type entryKey struct {
	block ir.BlockID
	addr  alias.Address
	typ   ir.Type
	width uint8
	tag   ir.Alias
}

func (k entryKey) hash() (key uint64, tag uint32) {
	operands := []ir.Value{k.addr.Base, k.addr.Index, ir.Value(k.addr.Scale), ir.Value(k.tag), ir.Value(k.typ), ir.Value(k.width)}
	return hashOperands(uint64(k.addr.Offset), operands), uint32(k.block)
}

// entryValue is what such a load gives.
type entryValue struct {
	key   entryKey
	value ir.Value
}

func (e *loadEliminator) prepare() {
	e.freq = e.Frequencies()
	e.certainty.compute(e.unit)
	e.budget = 4*stepsPerLoad + stepsPerInst*e.size
	e.entries.Clear()
	e.stamp = 0
	e.ends = dense.Zeroed(e.ends, len(e.f.Blocks))
}

// eliminate tries to replace a load of b, which comes after the given accesses.
// atEntry is the need for it at the start of b.
func (e *loadEliminator) eliminate(b ir.BlockID, before []access, load *access, atEntry need) bool {
	f := e.f
	e.index.refresh(load)
	e.load, e.trail, e.phis = f.Insts[load.v], e.trail[:0], e.phis[:0]
	e.stamp++
	allowed := max(min(stepsPerLoad, e.budget), leastSteps)
	e.steps = allowed
	defer func() { e.budget -= allowed - e.steps }()

	source, clobbered := e.scan(before, &load.target)
	if source != nil {
		f.Replace(load.v, e.valueAhead(b, load, source))
		return true
	}
	gain := max(e.freq.Block(b), math.SmallestNonzeroFloat32)
	e.penalty = loadSizeShare * gain
	if clobbered || !e.planEntry(b, load.target, atEntry, loadGainShare*gain).ok() {
		return false
	}
	f.Replace(load.v, e.buildEntry(b, load.target.Address))
	removeTrivialPhis(f, e.phis)
	return true
}

// scan searches accesses from the last for the value at l.
func (e *loadEliminator) scan(accesses []access, l *alias.Location) (source *access, clobbered bool) {
	for i := len(accesses) - 1; i >= 0; i-- {
		a := &accesses[i]
		e.index.refresh(a)
		if e.steps--; e.steps < 0 {
			return nil, true
		}
		if _, covers := a.target.Covers(l); covers && a.plain && e.canSupply(a) {
			return a, false
		}
		if e.index.mayWrite(a, l) {
			return nil, true
		}
	}
	return nil, false
}

// canSupply reports whether the load's value can be taken from an access that covers it.
func (e *loadEliminator) canSupply(a *access) bool {
	if !a.target.Access().CanStandFor(e.load.Access()) {
		return false
	}
	extended := a.target.Size == int64(ir.F80.Size())
	return a.op == ir.MemZero || a.op != ir.MemCopy && extended == (e.load.Type == ir.F80)
}

// valueFrom computes the load's value, at addr, from an access that covers it.
func (e *loadEliminator) valueFrom(b *ir.Builder, source *access, addr alias.Address) ir.Value {
	whole := source.v
	switch source.op {
	case ir.MemZero:
		return e.f.Zero(e.load.Type)
	case ir.Store:
		whole = e.f.Inst(source.v).Args[1]
	}
	if whole = e.f.Resolve(whole); source.op == ir.Load && source.target.Size == int64(e.load.Width) {
		return reinterpret(b, whole, e.load.Type)
	}
	return extract(b, whole, addr.Offset-source.target.Offset, int64(e.load.Width), e.load.Type)
}

// valueAhead is valueFrom, with any new instructions put ahead of the load.
func (e *loadEliminator) valueAhead(b ir.BlockID, load, source *access) ir.Value {
	end := len(e.f.Blocks[b].Insts)
	value := e.valueFrom(e.at(b, e.load.Loc), source, load.target.Address)
	if insts := e.f.Blocks[b].Insts; len(insts) > end {
		moveToFront(insts[slices.Index(insts, load.v):], len(insts)-end)
	}
	return value
}

// cost is how often the added loads would run.
type cost float64

const impossible cost = -1

func (c cost) ok() bool { return c >= 0 }

// planEntry plans to have the value at the start of b, for less than limit.
func (e *loadEliminator) planEntry(b ir.BlockID, l alias.Location, n need, limit float64) cost {
	f, preds := e.f, e.f.Blocks[b].Preds
	if e.knownAt(b, l.Address) != ir.None {
		return 0
	}
	translated := computedIn(f, l.Address, b)
	if e.steps -= len(preds); e.steps < 0 || b == ir.Entry || translated && !e.translatable(b, l.Address) {
		return impossible
	}
	if from := e.certainty.from(b); n != unwanted && !translated && from != ir.NoBlock {
		e.ends[from].wantedStamp, e.ends[from].wantedAddr = e.stamp, l.Address
	}
	total := cost(0)
	for i, pred := range preds {
		there := l
		if translated {
			e.index.move(&there, translate(f, l.Address, b, i))
		}
		c := e.planEnd(pred.Block, there, n.unless(len(f.Blocks[pred.Block].Succs) > 1), limit-float64(total))
		if !c.ok() {
			return impossible
		}
		total += c
	}
	return total
}

// unless returns the need ahead of a point where paths may turn away.
func (n need) unless(mayTurn bool) need {
	if mayTurn {
		return unwanted
	}
	return n
}

// translatable reports whether what b contributes to addr is only its phis.
func (e *loadEliminator) translatable(b ir.BlockID, addr alias.Address) bool {
	computed := func(v ir.Value) bool { return e.f.Inst(v).Block == b && e.f.Op(v) != ir.Phi }
	return !computed(addr.Base) && !computed(addr.Index)
}

// translate returns what addr is when b is entered from its predecessor i.
func translate(f *ir.Func, addr alias.Address, b ir.BlockID, i int) alias.Address {
	addr.Base, addr.Index = onEdge(f, addr.Base, b, i), onEdge(f, addr.Index, b, i)
	return addr
}

// planEnd is planEntry for the end of b.
func (e *loadEliminator) planEnd(b ir.BlockID, l alias.Location, n need, limit float64) cost {
	end := &e.ends[b]
	if end.stamp == e.stamp {
		if end.addr != l.Address {
			return impossible
		}
		return 0
	}
	source, clobbered := e.scan(e.index.in(b), &l)
	end.stamp, end.addr, end.source, end.insert, end.value = e.stamp, l.Address, source, false, ir.None
	e.trail = append(e.trail, b)
	if source != nil {
		return 0
	}
	if end.wantedStamp == e.stamp && end.wantedAddr == l.Address {
		n = max(n, wanted)
	}
	here := math.Inf(1)
	if n != unwanted || e.index.readableAfter(b, &l) {
		here = e.freq.Block(b) + e.penalty
	}
	if mark := len(e.trail); !clobbered {
		const clearlyLess = 0.9
		if c := e.planEntry(b, l, n.unless(e.certainty.mayStop[b]), min(limit, clearlyLess*here)); c.ok() {
			return c
		}
		for len(e.trail) > mark {
			e.ends[dense.Pop(&e.trail)].stamp = 0
		}
	}
	if here >= limit {
		return impossible
	}
	end.insert, end.need = true, n
	return cost(here)
}

func (e *loadEliminator) keyAt(b ir.BlockID, addr alias.Address) entryKey {
	return entryKey{b, addr, e.load.Type, e.load.Width, e.load.Alias()}
}

// knownAt returns what the load gives at the start of b, if an earlier search
// has found that, or else None.
func (e *loadEliminator) knownAt(b ir.BlockID, addr alias.Address) ir.Value {
	key := e.keyAt(b, addr)
	if known := e.entries.Get(key.hash()); known.key == key {
		return known.value
	}
	return ir.None
}

// buildEntry carries out the plan for the start of b.
func (e *loadEliminator) buildEntry(b ir.BlockID, addr alias.Address) ir.Value {
	f := e.f
	if known := e.knownAt(b, addr); known != ir.None {
		return known
	}
	preds := f.Blocks[b].Preds
	if len(preds) == 1 {
		return e.buildEnd(preds[0].Block)
	}
	phi := f.NewPhi(b, e.load.Type)
	e.phis = append(e.phis, phi)
	key := e.keyAt(b, addr)
	*e.entries.Slot(key.hash()) = entryValue{key, phi}
	for _, pred := range preds {
		f.AddArg(phi, e.buildEnd(pred.Block))
	}
	return phi
}

func (e *loadEliminator) buildEnd(b ir.BlockID) ir.Value {
	switch end := &e.ends[b]; {
	case end.value != ir.None:
	case end.source != nil:
		end.value = e.valueFrom(e.at(b, e.load.Loc), end.source, end.addr)
	case end.insert:
		build, added := e.at(b, e.load.Loc), e.load.Access()
		if end.need != loaded {
			added = added.Speculate()
		}
		end.value = build.Load(e.load.Type, end.addr.Emit(build), added)
	default:
		end.value = e.buildEntry(b, end.addr)
	}
	return e.ends[b].value
}

// removeTrivialPhis replaces those of the phis that merge only one value.
func removeTrivialPhis(f *ir.Func, phis []ir.Value) {
	for again := true; again; {
		again = false
		for _, phi := range slices.Backward(phis) {
			if f.Op(phi) != ir.Phi {
				continue
			}
			if same := f.TrivialPhi(phi); same != ir.None {
				f.Replace(phi, same)
				again = true
			}
		}
	}
}
