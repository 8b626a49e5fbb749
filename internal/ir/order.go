package ir

import (
	"slices"

	"minijit/internal/util/dense"
)

// Order is a reverse postorder of the reachable blocks: a block comes after
// all of its predecessors, except along retreating edges. Where the graph
// allows, it keeps the first successor ahead of the others.
type Order struct {
	Blocks []BlockID
	rank   []int32 // position in Blocks, plus one
	stack  []dfsFrame
}

// dfsFrame is a block on the stack of a depth-first search.
type dfsFrame struct {
	block BlockID
	done  int32 // how many of its edges were followed
}

// Compute orders the blocks of f.
func (o *Order) Compute(f *Func) {
	o.Blocks = o.Blocks[:0]
	o.rank = dense.Zeroed(o.rank, len(f.Blocks))
	o.rank[Entry] = 1
	o.stack = append(o.stack[:0], dfsFrame{block: Entry})
	for len(o.stack) > 0 {
		top := &o.stack[len(o.stack)-1]
		succs := f.Blocks[top.block].Succs
		if int(top.done) == len(succs) {
			o.Blocks = append(o.Blocks, dense.Pop(&o.stack).block)
			continue
		}
		top.done++
		if next := succs[len(succs)-int(top.done)].Block; o.rank[next] == 0 {
			o.rank[next] = 1
			o.stack = append(o.stack, dfsFrame{block: next})
		}
	}
	slices.Reverse(o.Blocks)
	for i, b := range o.Blocks {
		o.rank[b] = int32(i + 1)
	}
}

// Reachable reports whether b is in the order.
func (o *Order) Reachable(b BlockID) bool { return int(b) < len(o.rank) && o.rank[b] != 0 }

// Rank returns the position of a reachable block in Blocks.
func (o *Order) Rank(b BlockID) int { return int(o.rank[b] - 1) }

// Retreats reports whether an edge between these blocks closes a cycle.
func (o *Order) Retreats(from, to BlockID) bool { return o.rank[to] <= o.rank[from] }
