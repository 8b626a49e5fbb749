package regalloc

import (
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// Liveness tells which virtual registers are live at the borders of blocks. A
// register is live at a point if some path from there reads it before writing it.
//
// The analysis walks backwards from each use of a register until it meets a
// definition, and marks the register as live on entry to each block on the way. So
// its cost is that of the sets themselves. The method is from Brandner et al.,
// "Computing Liveness Sets for SSA-Form Programs", and does not need SSA form.
type Liveness struct {
	first  []int32 // by block: where its registers start in liveIn
	liveIn []x64.Reg

	regs     []regBlocks
	mentions []mention
	found    []liveAt
	defines  []x64.Reg // by block: the register being followed, if the block defines it
	reached  []x64.Reg // by block: likewise, if it is live on entry
	work     []x64.BlockID
}

// regBlocks heads the lists of blocks that define a register, and that use it
// before they define it. The latest block comes first.
type regBlocks struct{ defs, uses int32 }

type mention struct {
	block x64.BlockID
	next  int32
}

type liveAt struct {
	block x64.BlockID
	reg   x64.Reg
}

// Compute analyses f.
func (l *Liveness) Compute(f *x64.Func) {
	l.collectMentions(f)
	l.found = l.found[:0]
	l.defines = dense.Zeroed(l.defines, len(f.Blocks))
	l.reached = dense.Zeroed(l.reached, len(f.Blocks))
	for v := range l.regs {
		if l.regs[v].uses != 0 {
			l.follow(f, x64.Reg(v))
		}
	}
	l.sortByBlock(len(f.Blocks))
}

func (l *Liveness) collectMentions(f *x64.Func) {
	l.regs = dense.Zeroed(l.regs, f.NumRegs())
	l.mentions = append(l.mentions[:0], mention{block: -1})
	for i := range f.Blocks {
		b := x64.BlockID(i)
		code := f.Code(b)
		for j := range code {
			for _, source := range code[j].Sources() {
				if v := *source; v.IsVirtual() && l.mentions[l.regs[v].defs].block != b {
					l.mention(&l.regs[v].uses, b)
				}
			}
			if v := code[j].Dst; v.IsVirtual() {
				l.mention(&l.regs[v].defs, b)
			}
		}
	}
}

func (l *Liveness) mention(list *int32, b x64.BlockID) {
	if l.mentions[*list].block != b {
		l.mentions = append(l.mentions, mention{b, *list})
		*list = int32(len(l.mentions) - 1)
	}
}

func (l *Liveness) follow(f *x64.Func, v x64.Reg) {
	for m := l.regs[v].defs; m != 0; m = l.mentions[m].next {
		l.defines[l.mentions[m].block] = v
	}
	for m := l.regs[v].uses; m != 0; m = l.mentions[m].next {
		l.reached[l.mentions[m].block] = v
		l.work = append(l.work, l.mentions[m].block)
	}
	for len(l.work) > 0 {
		b := dense.Pop(&l.work)
		l.found = append(l.found, liveAt{b, v})
		for _, pred := range f.Blocks[b].Preds {
			if l.reached[pred] != v && l.defines[pred] != v {
				l.reached[pred] = v
				l.work = append(l.work, pred)
			}
		}
	}
}

func (l *Liveness) sortByBlock(numBlocks int) {
	l.first = dense.Zeroed(l.first, numBlocks+2)
	for _, at := range l.found {
		l.first[at.block+2]++
	}
	for b := 2; b < len(l.first); b++ {
		l.first[b] += l.first[b-1]
	}
	l.liveIn = dense.Zeroed(l.liveIn, len(l.found))
	for _, at := range l.found {
		l.liveIn[l.first[at.block+1]] = at.reg
		l.first[at.block+1]++
	}
}

// In returns the registers that are live on entry to b, in order.
func (l *Liveness) In(b x64.BlockID) []x64.Reg { return l.liveIn[l.first[b]:l.first[b+1]] }

// atEnd sets live to the registers that are live at the end of b.
func (l *Liveness) atEnd(f *x64.Func, b x64.BlockID, live *dense.Set[x64.Reg]) {
	live.Reset(f.NumRegs())
	for _, succ := range f.Blocks[b].Succs {
		for _, v := range l.In(succ) {
			live.Add(v)
		}
	}
}

// isLocal reports whether v is never live between blocks.
func (l *Liveness) isLocal(v x64.Reg) bool { return l.regs[v].uses == 0 }
