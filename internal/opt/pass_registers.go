package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// keepInRegisters finds a location in memory that a loop updates, and that nothing
// else in the loop can touch. It loads the location before the loop, keeps it in a
// variable, and stores it on each way out:
//
//	                              t = *sum;
//	do *sum += a[i];              do t += a[i];
//	while (++i < n);              while (++i < n);
//	                              *sum = t;
//
// If the loop may end without having stored anything, another thread could be using
// the location. The store on the way out is then made only if it is needed.
func keepInRegisters(u *unit) bool {
	loops := u.loopsWithPreheaders()
	if len(loops.All) == 0 {
		return false
	}
	k := &u.keeper
	k.unit, k.loops, k.index, k.writeBacks = u, loops, u.indexAccesses(), k.writeBacks[:0]
	k.budget = 20 * (100 + u.size)
	u.vars.ResetSealed(u.f)
	for id := len(loops.All) - 1; id >= 0; id-- { // outer loops first
		k.loop = ir.LoopID(id)
		k.visitLoop()
	}
	// Each goes ahead of those already on its edge. That is the right order, since
	// mayOvertake let the earlier ones come after its stores.
	for i := range k.writeBacks {
		k.writeBack(&k.writeBacks[i])
	}
	return len(k.writeBacks) > 0
}

const (
	maxKeptLocations = 10 // in one loop
	maxKeptExits     = 8
)

type registerKeeper struct {
	*unit
	loops      *ir.Loops
	index      *accessIndex
	budget     int
	loop       ir.LoopID
	tried      []alias.Address
	group      []*access // the loads and stores of the current location
	writeBacks []writeBack
}

// writeBack is a store to be made on an edge out of a loop.
type writeBack struct {
	from   ir.BlockID
	succ   int
	loc    ir.Loc
	access ir.Access
	addr   alias.Address
	value  ir.Value
	// A conditional store is made only if witness differs from initial.
	conditional      bool
	witness, initial ir.Value
}

func (k *registerKeeper) visitLoop() {
	if n := countExits(k.f, k.loops, k.loop); n == 0 || n > maxKeptExits {
		return
	}
	k.tried = k.tried[:0]
	kept, pre := 0, k.preheader(k.loops, k.loop)
	for _, b := range k.loops.All[k.loop].Blocks {
		for i := range k.index.in(b) {
			a := &k.index.in(b)[i]
			if kept < maxKeptLocations && k.isCandidate(a) && k.gather(a) && !k.mayOvertake(a.target) && k.worthwhile() && k.index.readableAfter(pre, &a.target) {
				k.keep(*k.f.Inst(a.v), a.target)
				kept++
			}
		}
	}
}

func (k *registerKeeper) isCandidate(a *access) bool {
	k.index.refresh(a)
	varies := func(v ir.Value) bool { return k.loops.Contains(k.loop, k.f.Inst(v).Block) }
	addr := a.target.Address
	if k.budget <= 0 || a.op != ir.Store || !a.plain || varies(addr.Base) || varies(addr.Index) || slices.Contains(k.tried, addr) {
		return false
	}
	k.tried = append(k.tried, addr)
	return k.valueType(a) != ir.F80
}

func (k *registerKeeper) valueType(a *access) ir.Type {
	if a.op == ir.Store {
		return k.f.Type(k.f.Inst(a.v).Args[1])
	}
	return k.f.Type(a.v)
}

// gather collects the accesses in the loop that are just like store, and
// reports whether no other may touch its target.
func (k *registerKeeper) gather(store *access) bool {
	l := &store.target
	k.group = k.group[:0]
	for _, b := range k.loops.All[k.loop].Blocks {
		k.budget -= 1 + len(k.index.in(b))
		for i := range k.index.in(b) {
			a := &k.index.in(b)[i]
			k.index.refresh(a)
			scalar := a.plain && (a.op == ir.Load || a.op == ir.Store)
			if scalar && a.target.Address == l.Address && a.target.Size == l.Size {
				if k.group = append(k.group, a); a.target.Tag != l.Tag || k.valueType(a) != k.valueType(store) {
					return false
				}
			} else if k.index.mayWrite(a, l) || k.index.mayRead(a, l) {
				return false
			}
		}
	}
	return true
}

// mayOvertake reports whether a store to l on the way out could come after a store
// of another type that should have been the last.
func (k *registerKeeper) mayOvertake(l alias.Location) bool {
	// What the group's last certain access does not dominate, it follows. Had that
	// changed the type, a load would be undefined and a store would change it back.
	var last *access
	for _, a := range k.group {
		if !a.target.Tentative && k.dominatesExits(k.f.Inst(a.v).Block) {
			last = a
		}
	}
	return k.mayRetype(l, last)
}

// mayRetype reports whether a store of another type may reach l in the loop: after
// the access last, or anywhere if that is nil.
func (k *registerKeeper) mayRetype(l alias.Location, last *access) bool {
	l.Tag = 0
	for _, b := range k.loops.All[k.loop].Blocks {
		late := last == nil || k.f.Inst(last.v).Block != b && k.Dominators().Dominates(k.f.Inst(last.v).Block, b)
		for i := range k.index.in(b) {
			a := &k.index.in(b)[i]
			if late && a.target.Address != l.Address && k.index.mayWrite(a, &l) {
				return true
			}
			late = late || a == last
		}
	}
	return false
}

func (k *registerKeeper) dominatesExits(b ir.BlockID) bool {
	for from := range exits(k.f, k.loops, k.loop) {
		if !k.Dominators().Dominates(b, from) {
			return false
		}
	}
	return true
}

// worthwhile reports whether the accesses run more often than the loop is
// entered, and often enough to deserve a register throughout.
func (k *registerKeeper) worthwhile() bool {
	const leastShare = 1.0 / 16
	freq, header := k.Frequencies(), k.loops.All[k.loop].Header
	runs := 0.0
	for _, a := range k.group {
		runs += freq.Block(k.f.Inst(a.v).Block)
	}
	return runs > 2*freq.Block(header)/freq.Trips(header) && runs >= leastShare*freq.Block(header)
}

// keep turns the accesses of the group into assignments to a variable.
//
// An exit that may come before any store needs care. No other thread sees a
// local, so that is stored regardless, as plain bytes. Anything else is stored
// only if its value has changed or, where an equal value would still have
// changed its type, if a second variable says that a store has run.
func (k *registerKeeper) keep(store ir.Inst, l alias.Location) {
	f, t, firstExit := k.f, k.f.Type(store.Args[1]), len(k.writeBacks)
	local, conditional := k.alias.IsLocal(l.Object), false
	first := store.Access().Speculate()
	for b, succ := range exits(f, k.loops, k.loop) {
		w := writeBack{from: b, succ: succ, loc: store.Loc, access: store.Access(), addr: l.Address}
		switch {
		case k.storedBefore(b):
		case local:
			first, w.access = first.Unpromised(), w.access.Unpromised()
		default:
			w.conditional, conditional = true, true
		}
		k.writeBacks = append(k.writeBacks, w)
	}
	pre := k.at(k.preheader(k.loops, k.loop), store.Loc)
	initial := pre.Load(t, l.Emit(pre), first)
	variable := k.vars.New(t)
	k.vars.Write(variable, pre.Block, initial)
	witness := variable
	if conditional && !k.keepsType(l) {
		witness, initial = k.flagStores(pre.Block), f.Bool(false)
	}
	k.rewriteGroup(variable)
	for i := firstExit; i < len(k.writeBacks); i++ {
		w := &k.writeBacks[i]
		if w.value = k.vars.Read(variable, w.from); w.conditional {
			w.witness, w.initial = k.vars.Read(witness, w.from), initial
		}
	}
}

// keepsType reports whether the stores of the group leave l with the type that it
// had: each follows a load that promises as much, and no other store interferes.
func (k *registerKeeper) keepsType(l alias.Location) bool {
	for i, store := range k.group {
		shows := func(load *access) bool {
			return load.op == ir.Load && !load.target.Tentative && k.Dominators().Dominates(k.f.Inst(load.v).Block, k.f.Inst(store.v).Block)
		}
		if k.budget -= i; store.op == ir.Store && (k.budget < 0 || !slices.ContainsFunc(k.group[:i], shows)) {
			return false
		}
	}
	return l.Tag != 0 && !k.mayRetype(l, nil)
}

// flagStores returns a variable that is false in pre, and true once a store of the
// group has run.
func (k *registerKeeper) flagStores(pre ir.BlockID) ir.Var {
	stored := k.vars.New(ir.I32)
	k.vars.Write(stored, pre, k.f.Bool(false))
	for _, a := range k.group {
		if a.op == ir.Store {
			k.vars.Write(stored, k.f.Inst(a.v).Block, k.f.Bool(true))
		}
	}
	return stored
}

// storedBefore reports whether a store of the group dominates the end of b.
func (k *registerKeeper) storedBefore(b ir.BlockID) bool {
	return slices.ContainsFunc(k.group, func(a *access) bool {
		return a.op == ir.Store && k.Dominators().Dominates(k.f.Inst(a.v).Block, b)
	})
}

func (k *registerKeeper) rewriteGroup(variable ir.Var) {
	f := k.f
	for _, a := range k.group {
		if a.op == ir.Store {
			k.vars.Write(variable, f.Inst(a.v).Block, a.v)
			k.storeToValue(a.v)
		}
	}
	for i, a := range k.group {
		switch b := f.Inst(a.v).Block; {
		case a.op == ir.Store:
		case i > 0 && f.Inst(k.group[i-1].v).Block == b:
			f.Replace(a.v, k.group[i-1].v)
		default:
			f.Replace(a.v, k.vars.ReadAtEntry(variable, b))
		}
	}
	for _, a := range k.group {
		*a = access{}
	}
}

// storeToValue turns a store into the value that a load would then give.
func (k *registerKeeper) storeToValue(v ir.Value) {
	f, store := k.f, k.f.Insts[v]
	x := store.Args[1]
	if store.Width < 4 {
		mask := f.Int(ir.I32, 1<<(8*store.Width)-1)
		f.Insts[v] = ir.Inst{Op: ir.And, Type: ir.I32, Block: store.Block, Loc: store.Loc, Args: [3]ir.Value{x, mask}}
		return
	}
	f.Inst(v).Type = f.Type(x)
	f.Replace(v, x)
}

func (k *registerKeeper) writeBack(w *writeBack) {
	f := k.f
	b := k.at(f.SplitEdge(w.from, w.succ), w.loc)
	if w.conditional {
		bits := intOfSize(int64(f.Type(w.witness).Size()))
		changed := b.Cmp(ir.Ne, reinterpret(b, w.witness, bits), reinterpret(b, w.initial, bits))
		store, rest := f.NewBlock(), f.SplitBlock(b.Block, len(f.Blocks[b.Block].Insts))
		b.Branch(changed, store, rest)
		b.Block = store
		b.Jump(rest)
	}
	b.Store(w.addr.Emit(b), w.value, w.access)
}
