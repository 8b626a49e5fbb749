package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// unit is a function being optimised, with its analyses and the scratch
// storage of the passes.
type unit struct {
	ir.Analysis
	o *Optimizer
	f *ir.Func
	b ir.Builder

	size      int             // instructions, as of the last pass
	settled   [numPasses]bool // the pass has run since another last changed the function
	unrolled  bool            // a loop was unrolled fully
	leftClean bool            // the running pass has cleaned up after itself

	cleaner    ir.Cleaner
	vars       ir.Vars
	alias      alias.Analysis
	aliasValid bool
	useCounts  []int32
	users      userLists
	duplicator duplicator
	scratch
}

func (u *unit) reset(o *Optimizer, f *ir.Func) {
	u.o, u.f, u.b.F, u.unrolled = o, f, f, false
	u.Reset(f)
	u.forget()
	u.inliner.allow(u.size)
	u.promoter.allow(u.size)
}

// forget drops what is known about the function's instructions, which have changed.
func (u *unit) forget() {
	u.aliasValid = false
	u.settled = [numPasses]bool{}
	u.size = 0
	for b := range u.f.Blocks {
		u.size += blockSize(&u.f.Blocks[b])
	}
}

func (u *unit) isRoot() bool { return u == &u.o.root }

// clean removes the dead code and copies that a change has left, and forgets the
// analyses that it has outdated.
func (u *unit) clean() {
	u.cleaner.CleanAnalysed(&u.Analysis)
	u.forget()
}

// repeat runs a round of a pass until it changes nothing, at most three times.
func (u *unit) repeat(round func(*unit) bool) (changed bool) {
	const maxRounds = 3
	for n := 0; n < maxRounds && round(u); n++ {
		u.clean()
		changed, u.leftClean = true, true
	}
	return changed
}

// aliases returns the alias analysis. A pass asks for it before changing anything.
func (u *unit) aliases() *alias.Analysis {
	if !u.aliasValid {
		u.alias.Compute(u.f, u.Order(), &u.o.summaries)
		u.aliasValid = true
	}
	return &u.alias
}

// countUses returns the number of uses of each value.
func (u *unit) countUses() []int32 {
	u.useCounts = u.f.CountUses(u.useCounts)
	return u.useCounts
}

// at returns the builder, set to append to b.
func (u *unit) at(b ir.BlockID, loc ir.Loc) *ir.Builder {
	u.b.Block, u.b.Loc = b, loc
	return &u.b
}

// atEnd returns the builder, set to append to b with the Loc of its terminator.
func (u *unit) atEnd(b ir.BlockID) *ir.Builder { return u.at(b, u.f.Inst(u.f.Block(b).Term).Loc) }

// attrs returns the attributes of a symbol.
func (u *unit) attrs(s ir.Sym) ir.SymAttrs { return u.o.prog.Symbol(s).Attrs }

// contains reports whether the function has an instruction with one of the ops.
func contains(f *ir.Func, ops ...ir.Op) bool {
	for b := range f.Blocks {
		for _, v := range f.Blocks[b].Insts {
			for _, op := range ops {
				if f.Op(v) == op {
					return true
				}
			}
		}
	}
	return false
}

// blockSize counts the instructions of a block, taking a jump to be free.
func blockSize(blk *ir.Block) int {
	if blk.Term == ir.None || len(blk.Succs) == 1 {
		return len(blk.Insts)
	}
	return len(blk.Insts) + max(1, len(blk.Succs)/2)
}

// speculable reports whether v may run on paths where it did not. A pass that
// makes it do so calls ir.Inst.Speculate.
func speculable(f *ir.Func, v ir.Value) bool {
	in := f.Inst(v)
	if !in.Op.IsPure() || isVolatile(in) {
		return false
	}
	if !in.Op.MayFault() {
		return true
	}
	divisor, constant := f.IntConst(f.Resolve(in.Args[1]))
	return constant && divisor != 0 && divisor != -1
}

// mayNotContinue reports whether a correct program may fail to get past in, or
// show the world that it got there.
func mayNotContinue(in *ir.Inst) bool { return in.Op == ir.Call || isVolatile(in) }

func isVolatile(in *ir.Inst) bool { return in.Flags&ir.Volatile != 0 }
