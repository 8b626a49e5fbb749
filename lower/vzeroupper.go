package lower

import (
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// upperHalves tracks where the upper halves of the vector registers are dirty.
// SSE code in other functions runs slowly until they are cleared, so that is
// done ahead of each call and return that they can reach, and nowhere else.
type upperHalves struct {
	dirtyOnEntry []bool // by block, if the function has wide vectors
	dirty        bool   // after the code emitted so far
}

func leavesFunction(op x64.Op) bool { return op == x64.Call || op == x64.TailCall || op == x64.Ret }

func dirtyAfter(in *x64.Inst, before bool) bool {
	return in.Size == 32 || before && !leavesFunction(in.Op)
}

func (fi *Finisher) findDirtyBlocks() {
	fi.dirty = false
	if !fi.wideVectors {
		return
	}
	m := fi.m
	fi.dirtyOnEntry = dense.Zeroed(fi.dirtyOnEntry, len(m.Blocks))
	for changed := true; changed; {
		changed = false
		for b, blk := range m.Blocks {
			dirty := fi.dirtyOnEntry[b]
			for i := blk.Start; i < blk.End; i++ {
				dirty = dirtyAfter(&m.Insts[i], dirty)
			}
			for _, succ := range blk.Succs {
				if dirty && !fi.dirtyOnEntry[succ] {
					fi.dirtyOnEntry[succ], changed = true, true
				}
			}
		}
	}
}

// clearUpperHalves emits a vzeroupper if next needs one ahead of it. No vector
// is in a register then, since a call preserves none.
func (fi *Finisher) clearUpperHalves(next *x64.Inst) {
	if fi.dirty && leavesFunction(next.Op) {
		fi.emit(x64.Inst{Op: x64.Vzeroupper, Loc: next.Loc})
	}
	fi.dirty = dirtyAfter(next, fi.dirty)
}
