package ir

import "minijit/internal/util/dense"

// LoopID names a loop. An inner loop has a smaller id than those around it.
type LoopID int32

// NoLoop is the absence of a loop.
const NoLoop LoopID = -1

// Loop is a natural loop: one that can be entered at only one block, its header. It
// consists of the header and the blocks that it dominates and that lead back to it.
//
//	preheader:  i = 0
//	header:     if (a[i] < 0) goto exit
//	latch:      if (++i < n) goto header
//	exit:
//
// A latch is a block with an edge back to the header. A preheader is a block outside
// the loop that is the only way in, and leads nowhere else. The optimiser adds one
// where it needs a place for code that is to run once before the loop.
type Loop struct {
	Header    BlockID
	Parent    LoopID
	Depth     int32 // 1 for an outermost loop
	Innermost bool
	// Blocks holds the loop's blocks, those of inner loops too, in reverse
	// postorder.
	Blocks []BlockID
}

// Loops is the forest of a function's natural loops. A cycle with several
// entries is not among them.
type Loops struct {
	All []Loop

	of     []LoopID // by block
	blocks [][]BlockID
	work   []BlockID
}

// Compute finds the loops of f.
func (l *Loops) Compute(f *Func, order *Order, dom *Dominators) {
	l.All = l.All[:0]
	l.of = dense.Filled(l.of, len(f.Blocks), NoLoop)
	for i := len(order.Blocks) - 1; i >= 0; i-- {
		header := order.Blocks[i]
		for _, pred := range f.Blocks[header].Preds {
			if dom.Dominates(header, pred.Block) {
				l.work = append(l.work, pred.Block)
			}
		}
		if len(l.work) > 0 {
			l.discover(f, order, header)
		}
	}
	l.blocks = dense.Lists(l.blocks, len(l.All))
	for _, b := range order.Blocks {
		for id := l.of[b]; id != NoLoop; id = l.All[id].Parent {
			l.blocks[id] = append(l.blocks[id], b)
		}
	}
	for id := len(l.All) - 1; id >= 0; id-- {
		loop := &l.All[id]
		loop.Blocks, loop.Depth = l.blocks[id], 1
		if loop.Parent != NoLoop {
			loop.Depth += l.All[loop.Parent].Depth
		}
	}
}

// discover walks back from the latches in l.work, adopting the loops it meets.
func (l *Loops) discover(f *Func, order *Order, header BlockID) {
	id := LoopID(len(l.All))
	l.All = append(l.All, Loop{Header: header, Parent: NoLoop, Innermost: true})
	l.of[header] = id
	for len(l.work) > 0 {
		b := dense.Pop(&l.work)
		if inner := l.of[b]; inner == NoLoop {
			l.of[b] = id
		} else {
			for l.All[inner].Parent != NoLoop {
				inner = l.All[inner].Parent
			}
			if inner == id {
				continue
			}
			l.All[inner].Parent, l.All[id].Innermost = id, false
			b = l.All[inner].Header
		}
		for _, pred := range f.Blocks[b].Preds {
			if order.Reachable(pred.Block) {
				l.work = append(l.work, pred.Block)
			}
		}
	}
}

// Of returns the innermost loop around b, or NoLoop. Floating values and
// blocks made since Compute are in no loop.
func (l *Loops) Of(b BlockID) LoopID {
	if uint(b) >= uint(len(l.of)) {
		return NoLoop
	}
	return l.of[b]
}

// Depth returns the number of loops around b.
func (l *Loops) Depth(b BlockID) int {
	if id := l.Of(b); id != NoLoop {
		return int(l.All[id].Depth)
	}
	return 0
}

// Contains reports whether b is in the loop id.
func (l *Loops) Contains(id LoopID, b BlockID) bool {
	inner := l.Of(b)
	for inner != NoLoop && inner < id {
		inner = l.All[inner].Parent
	}
	return inner == id
}

// IsHeader reports whether b is the header of a loop.
func (l *Loops) IsHeader(b BlockID) bool {
	id := l.Of(b)
	return id != NoLoop && l.All[id].Header == b
}
