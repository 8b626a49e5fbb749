package regalloc

import (
	"iter"
	"math"
	"slices"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

type nodeState uint8

const (
	unused      nodeState = iota
	simplifying           // of low degree, and in no pending move
	freezing              // of low degree, but in a pending move
	significant           // of high degree
	removed               // on the stack
	coalesced
)

type moveState uint8

const (
	settled moveState = iota // coalesced, impossible or given up
	ready                    // worth trying now
	blocked                  // tried, and waiting for degrees to drop
)

// worklists holds the nodes and moves by state. An entry whose node has since
// changed state is skipped when it comes up.
type worklists struct {
	simplify, freeze []x64.Reg
	candidates       dense.Heap[x64.Reg] // for spilling, by the priority that each had when it was queued
	readyMoves       []int32
	stack            []x64.Reg // in the order of removal

	sortKeys []uint64
	unsorted []move
}

// reduce empties the graph onto the stack, coalescing as it goes.
func (c *Colouring) reduce() {
	c.fillWorklists()
	for {
		switch {
		case len(c.simplify) > 0:
			if v := dense.Pop(&c.simplify); c.nodes[v].state == simplifying {
				c.remove(v)
			}
		case len(c.readyMoves) > 0:
			c.tryMove(dense.Pop(&c.readyMoves))
		case len(c.freeze) > 0:
			if v := dense.Pop(&c.freeze); c.nodes[v].state == freezing {
				c.giveUpMoves(v)
			}
		case c.candidates.Len() > 0:
			c.tryCandidate(c.candidates.Pop())
		default:
			return
		}
	}
}

func (c *Colouring) fillWorklists() {
	c.stack = c.stack[:0]
	c.sortMoves()
	c.listMoves()
	for i := range c.moves {
		if m := &c.moves[i]; m.src.IsVirtual() {
			c.nodes[m.dst].pendingMoves++
			c.nodes[m.src].pendingMoves++
			m.state = ready
			c.readyMoves = append(c.readyMoves, int32(i))
		}
	}
	for v := x64.FirstVirtual; int(v) < len(c.nodes); v++ {
		if c.nodes[v].isMentioned() {
			c.classify(v)
		}
	}
}

// sortMoves puts the heaviest moves last, and keeps the order of equal ones. It sorts
// integers that hold a weight above an index, which is several times quicker than
// comparing moves. Positive floats are in the same order as their bits.
func (c *Colouring) sortMoves() {
	c.sortKeys = c.sortKeys[:0]
	for i, m := range c.moves {
		c.sortKeys = append(c.sortKeys, uint64(math.Float32bits(m.weight))<<32|uint64(i))
	}
	slices.Sort(c.sortKeys)
	c.unsorted, c.moves = c.moves, c.unsorted[:0]
	for _, key := range c.sortKeys {
		c.moves = append(c.moves, c.unsorted[uint32(key)])
	}
}

// listMoves gives each node the list of its moves.
func (c *Colouring) listMoves() {
	for i, m := range c.moves {
		c.appendItem(&c.nodes[m.dst].moves, int32(i))
		if m.src.IsVirtual() {
			c.appendItem(&c.nodes[m.src].moves, int32(i))
		}
	}
}

// classify puts a node of the graph on the worklist where it now belongs.
func (c *Colouring) classify(v x64.Reg) {
	switch n := &c.nodes[v]; {
	case n.state >= removed:
	case n.degree >= n.k:
		if c.setState(v, significant) {
			c.candidates.Push(v, n.spillPriority(), 0)
		}
	case n.pendingMoves > 0:
		if c.setState(v, freezing) {
			c.freeze = append(c.freeze, v)
		}
	default:
		if c.setState(v, simplifying) {
			c.simplify = append(c.simplify, v)
		}
	}
}

// setState reports whether the state is new. It keeps the neighbours' counts
// of significant nodes up to date.
func (c *Colouring) setState(v x64.Reg, state nodeState) bool {
	n := &c.nodes[v]
	if n.state == state {
		return false
	}
	if change := state.weight() - n.state.weight(); change != 0 {
		for t := range c.adjacent(v) {
			c.nodes[t].significant += change
		}
	}
	n.state = state
	return true
}

// weight returns 1 for a significant node, else 0.
func (s nodeState) weight() int32 {
	if s == significant {
		return 1
	}
	return 0
}

// adjacent yields the neighbours of v that are still in the graph. It drops
// the others from the list: they will be coloured after v, or have handed their
// edges on.
func (c *Colouring) adjacent(v x64.Reg) iter.Seq[x64.Reg] {
	return func(yield func(x64.Reg) bool) {
		previous := int32(0)
		for at := c.nodes[v].neighbours; at != 0; at = c.links[at].next {
			switch t := x64.Reg(c.links[at].item); {
			case c.nodes[t].state < removed:
				if previous = at; !yield(t) {
					return
				}
			case previous == 0:
				c.nodes[v].neighbours = c.links[at].next
			default:
				c.links[previous].next = c.links[at].next
			}
		}
	}
}

func (c *Colouring) remove(v x64.Reg) {
	c.setState(v, removed)
	c.stack = append(c.stack, v)
	for t := range c.adjacent(v) {
		c.nodes[t].coveted |= c.nodes[v].wishes
		c.decrementDegree(t)
	}
}

func (c *Colouring) decrementDegree(v x64.Reg) {
	n := &c.nodes[v]
	if n.degree--; n.degree != n.k-1 {
		return
	}
	c.enableMoves(v)
	for t := range c.adjacent(v) {
		// A node in a great many moves would be walked again and again.
		const busy = 32
		if c.nodes[t].pendingMoves < busy {
			c.enableMoves(t)
		}
	}
	c.classify(v)
}

// enableMoves lets the blocked moves of v be tried again.
func (c *Colouring) enableMoves(v x64.Reg) {
	if c.nodes[v].pendingMoves == 0 {
		return
	}
	for i := range c.items(c.nodes[v].moves.head) {
		if c.moves[i].state == blocked {
			c.moves[i].state = ready
			c.readyMoves = append(c.readyMoves, i)
		}
	}
}

// settle takes a move out of consideration and returns the nodes at its ends.
func (c *Colouring) settle(m *move) (u, v x64.Reg) {
	m.state = settled
	u, v = c.find(m.dst), c.find(m.src)
	c.nodes[u].pendingMoves--
	c.nodes[v].pendingMoves--
	return u, v
}

func (c *Colouring) tryMove(i int32) {
	m := &c.moves[i]
	if m.state != ready {
		return
	}
	u, v := c.find(m.dst), c.find(m.src)
	if c.nodes[u].degree < c.nodes[v].degree {
		u, v = v, u
	}
	switch {
	case u == v || c.edges.has(u, v):
		c.settle(m)
	case c.mayCoalesce(u, v):
		c.settle(m)
		c.combine(u, v)
	default:
		m.state = blocked
		return
	}
	c.classify(u)
	c.classify(v)
}

// mayCoalesce reports whether merging v into u, which has more neighbours,
// leaves the graph as easy to colour. It applies Briggs's test, that the merged
// node has fewer significant neighbours than colours, and George's, that v
// brings no significant neighbour that u lacks.
func (c *Colouring) mayCoalesce(u, v x64.Reg) bool {
	a, b := &c.nodes[u], &c.nodes[v]
	merged := *a
	merged.absorb(b)
	// The merged node has the significant neighbours of u, and those of v that u
	// lacks. One that both have loses an edge, which may leave it insignificant.
	count, unseen, bringsNew := a.significant, b.significant, false
	if count+unseen < merged.k {
		return true
	}
	for t := range c.adjacent(v) {
		n := &c.nodes[t]
		if unseen == 0 || bringsNew && count-unseen >= merged.k {
			break // the outcome of both tests is certain
		}
		if n.state != significant {
			continue
		}
		if unseen--; !c.edges.has(t, u) {
			count, bringsNew = count+1, true
		} else if n.degree == n.k {
			count--
		}
	}
	if count < merged.k {
		return true
	}
	// A long range that is sure of a register does not join one that is not.
	safe := merged.k >= b.k || a.degree < merged.k || b.state == significant || c.isLocal(v)
	return !bringsNew && merged.k >= a.k && safe
}

// combine merges v into u.
func (c *Colouring) combine(u, v x64.Reg) {
	a, b := &c.nodes[u], &c.nodes[v]
	c.enableMoves(v)
	c.setState(v, coalesced)
	b.alias = u
	a.absorb(b)
	a.pendingMoves += b.pendingMoves
	c.concatenate(&a.moves, b.moves)
	for t := range c.adjacent(v) {
		if c.addEdge(t, u) {
			c.nodes[t].degree-- // it only traded one neighbour for another
			c.nodes[t].significant += a.state.weight()
			a.significant += c.nodes[t].state.weight()
		} else {
			c.decrementDegree(t)
		}
	}
}

// giveUpMoves stops trying to coalesce v, so that it can leave the graph.
func (c *Colouring) giveUpMoves(v x64.Reg) {
	for i := range c.items(c.nodes[v].moves.head) {
		if m := &c.moves[i]; m.state != settled {
			dst, src := c.settle(m)
			c.classify(dst)
			c.classify(src)
		}
	}
}

// tryCandidate removes the node that is cheapest to spill, in the hope that it
// gets a colour all the same.
func (c *Colouring) tryCandidate(v x64.Reg, queuedAt float64) {
	n := &c.nodes[v]
	if n.state != significant {
		return
	}
	if now := n.spillPriority(); now > queuedAt {
		c.candidates.Push(v, now, 0)
		return
	}
	c.giveUpMoves(v)
	c.remove(v)
}
