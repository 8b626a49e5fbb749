package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/alias"
	"minijit/internal/util/dense"
)

// eliminateStores removes the writes to memory that nothing can read. From each
// write it searches forwards. The write is dead if, on every path, the location is
// overwritten or its stack slot goes away before anything may read it:
//
//	*p = 0;
//	if (c) *p = 1; else *p = 2;       if (c) *p = 1; else *p = 2;
func eliminateStores(u *unit) bool {
	e := &u.stores
	e.unit, e.index = u, u.indexAccesses()
	e.findReadObjects()
	e.visited.Reset(len(u.f.Blocks))
	changed := false
	for _, b := range u.Order().Blocks {
		accesses := e.index.in(b)
		for i := range accesses {
			if a := &accesses[i]; a.plain && a.op != ir.Load && e.dead(b, accesses[i+1:], &a.target) {
				u.f.Remove(a.v)
				*a = access{}
				changed = true
			}
		}
	}
	return changed
}

const stepsPerStore = 64

type storeEliminator struct {
	*unit
	index   *accessIndex
	read    []bool // by object
	visited dense.Set[ir.BlockID]
	steps   int
}

func (e *storeEliminator) findReadObjects() {
	e.read = dense.Zeroed(e.read, len(e.f.Insts))
	for _, a := range e.index.all {
		pointers := e.f.Args(a.v)
		switch a.op {
		case ir.Store, ir.MemZero:
			continue
		case ir.MemCopy:
			pointers = pointers[1:]
		}
		for _, p := range pointers {
			if object := e.alias.Object(p); object != alias.Unknown {
				e.read[object] = true
			}
		}
	}
}

// dead reports whether a write of l in b, ahead of the given accesses, is never read.
func (e *storeEliminator) dead(b ir.BlockID, after []access, l *alias.Location) bool {
	if e.alias.IsLocal(l.Object) && !e.read[l.Object] {
		return true
	}
	e.visited.Clear()
	e.steps = stepsPerStore
	return e.deadFrom(b, after, l)
}

func (e *storeEliminator) deadFrom(b ir.BlockID, accesses []access, l *alias.Location) bool {
	for i := range accesses {
		a := &accesses[i]
		if e.steps--; e.steps < 0 || e.index.mayRead(a, l) {
			return false
		}
		if _, covers := a.target.Covers(l); covers && a.plain && a.op != ir.Load {
			return true
		}
	}
	blk := e.f.Block(b)
	if len(blk.Succs) == 0 {
		return e.alias.InFrame(l.Object)
	}
	for _, succ := range blk.Succs {
		endless := e.Order().Retreats(b, succ.Block) && !e.alias.IsLocal(l.Object)
		if e.steps--; e.steps < 0 || endless || computedIn(e.f, l.Address, succ.Block) {
			return false
		}
		if e.visited.Add(succ.Block) && !e.deadFrom(succ.Block, e.index.in(succ.Block), l) {
			return false
		}
	}
	return true
}
