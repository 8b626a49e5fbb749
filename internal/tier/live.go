package tier

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// liveness finds the values that are live at loop headers, which means that some
// path from the header still uses them. It walks backwards from each use of a value
// until it meets the definition. The value is live on entry to every block that the
// walk passes.
type liveness struct {
	pointOf []int32 // by block: its point, or zero
	heads   []int32 // by value: its first use in another block
	uses    []use
	reached []ir.Value // by block: the value being followed, if it is live on entry
	work    []ir.BlockID
}

type use struct {
	block ir.BlockID
	next  int32
}

// findLive fills in the live values of the points after the first: the
// header's phis, and then what is live on entry to it.
func (l *liveness) findLive(f *ir.Func, order *ir.Order, points []Point) {
	l.pointOf = dense.Zeroed(l.pointOf, len(f.Blocks))
	for i := 1; i < len(points); i++ {
		l.pointOf[points[i].Block] = int32(i)
		points[i].live = append(points[i].live, f.Blocks[points[i].Block].Phis...)
	}
	l.collectUses(f, order)
	l.reached = dense.Zeroed(l.reached, len(f.Blocks))
	for i, head := range l.heads {
		v := ir.Value(i)
		for u := head; u != 0; u = l.uses[u].next {
			l.work = append(l.work, l.uses[u].block)
		}
		for len(l.work) > 0 {
			b := dense.Pop(&l.work)
			if l.reached[b] == v || b == f.Insts[v].Block {
				continue
			}
			l.reached[b] = v
			if point := l.pointOf[b]; point != 0 {
				points[point].live = append(points[point].live, v)
			}
			for _, pred := range f.Blocks[b].Preds {
				l.work = append(l.work, pred.Block)
			}
		}
	}
}

func (l *liveness) collectUses(f *ir.Func, order *ir.Order) {
	l.heads = dense.Zeroed(l.heads, len(f.Insts))
	l.uses = append(l.uses[:0], use{})
	for _, b := range order.Blocks {
		for v := range f.Values(b) {
			for i, arg := range f.Args(v) {
				at := b
				if f.Op(v) == ir.Phi {
					at = f.Blocks[b].Preds[i].Block
				}
				if def := f.Insts[arg].Block; def != at && def != ir.NoBlock {
					l.uses = append(l.uses, use{at, l.heads[arg]})
					l.heads[arg] = int32(len(l.uses) - 1)
				}
			}
		}
	}
}
