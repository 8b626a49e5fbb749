package regalloc

import (
	"cmp"
	"slices"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// This file shows the allocators' work to people. Its functions allocate a copy
// of the function that they are given, so compilation itself records nothing.

// LiveAfter returns, for each instruction of f, the registers that are live
// once it has run: the physical ones and then the virtual ones, in order.
func LiveAfter(f *x64.Func) [][]x64.Reg {
	var liveness Liveness
	var virtual dense.Set[x64.Reg]
	liveness.Compute(f)
	sets := make([][]x64.Reg, len(f.Insts))
	for b, blk := range f.Blocks {
		liveness.atEnd(f, x64.BlockID(b), &virtual)
		var physical x64.RegSet
		for at := blk.End - 1; at >= blk.Start; at-- {
			sets[at] = append(slices.Collect(physical.All()), virtual.Members()...)
			slices.Sort(sets[at])
			in := &f.Insts[at]
			uses, defs := in.Physical()
			physical = physical&^defs | uses
			if in.Dst.IsVirtual() {
				virtual.Remove(in.Dst)
			}
			for _, source := range in.Sources() {
				if source.IsVirtual() {
					virtual.Add(*source)
				}
			}
		}
	}
	return sets
}

// Piece is a part of a live interval: after each of the instructions from First
// to Last, Virtual is in Place, a physical register or a spill slot.
type Piece struct {
	Virtual, Place x64.Reg
	First, Last    int
}

// Intervals returns the pieces into which linear scan splits the live intervals
// of f, in the order in which they start.
func Intervals(f *x64.Func) (pieces []Piece) {
	live := LiveAfter(f)
	latest := slices.Repeat([]int{-1}, f.NumRegs())
	var s LinearScan
	s.allocateStepwise(f.Clone(), func(at int) {
		for _, v := range live[at] {
			if !v.IsVirtual() {
				continue
			}
			place := cmp.Or(s.of[v].reg, s.of[v].slot)
			if i := latest[v]; i >= 0 && pieces[i].Place == place && pieces[i].Last == at-1 {
				pieces[i].Last = at
			} else if place != x64.NoReg {
				latest[v], pieces = len(pieces), append(pieces, Piece{v, place, at, at})
			}
		}
	})
	return pieces
}

// allocateStepwise is Allocate with a call after each instruction.
func (s *LinearScan) allocateStepwise(f *x64.Func, after func(at int)) {
	s.start(f)
	s.rewrite(func(b x64.BlockID) {
		blk := &f.Blocks[b]
		s.enter(b)
		for at := blk.Start; at < blk.End; at++ {
			s.step(blk, at)
			after(int(at))
		}
		s.leave(blk)
	})
}

// Graph is an interference graph after coalescing and colouring.
type Graph struct {
	Nodes []Node
	// Edges joins nodes that are live at once, and Moves those between which a
	// copy remains. Both hold indices into Nodes, the lesser first.
	Edges, Moves [][2]int
}

// Node is a virtual register, or several that were coalesced.
type Node struct {
	Members []x64.Reg
	Colour  x64.Reg // NoReg if it is spilled
}

// Interference returns the graph that Colouring first builds for f. If that
// round spills or splits live ranges, the graph of the last round follows. It
// has registers that f has not. A function too dense to colour has no graph.
func Interference(f *x64.Func) []Graph {
	var c Colouring
	c.f, c.forDisplay = f.Clone(), true
	if !c.build(c.f, nil) {
		return nil
	}
	c.reduce()
	c.assignColours(0)
	graphs := []Graph{c.describe()}

	spills := len(c.spilled) > 0
	c.Allocate(f.Clone())
	if (spills || len(c.nodes) > f.NumRegs()) && c.fallback.f == nil {
		graphs = append(graphs, c.describe())
	}
	return graphs
}

// describe returns the graph of the latest round.
func (c *Colouring) describe() (g Graph) {
	index := make(map[x64.Reg]int) // by the register that stands for a node
	for v := x64.FirstVirtual; int(v) < len(c.nodes); v++ {
		if !c.nodes[v].isMentioned() {
			continue
		}
		root := c.find(v)
		if _, known := index[root]; !known {
			index[root], g.Nodes = len(g.Nodes), append(g.Nodes, Node{Colour: c.nodes[root].colour})
		}
		node := &g.Nodes[index[root]]
		node.Members = append(node.Members, v)
	}
	join := func(pairs [][2]int, u, v x64.Reg) [][2]int {
		i, j := index[c.find(u)], index[c.find(v)]
		if i == j {
			return pairs
		}
		return append(pairs, [2]int{min(i, j), max(i, j)})
	}
	for v := x64.FirstVirtual; int(v) < len(c.nodes); v++ {
		for t := range c.items(c.nodes[v].neighbours) {
			g.Edges = join(g.Edges, v, x64.Reg(t))
		}
	}
	for _, m := range c.moves {
		if m.src.IsVirtual() && c.nodes[c.find(m.dst)].colour != c.nodes[c.find(m.src)].colour {
			g.Moves = join(g.Moves, m.dst, m.src)
		}
	}
	g.Edges, g.Moves = distinctPairs(g.Edges), distinctPairs(g.Moves)
	return g
}

func distinctPairs(pairs [][2]int) [][2]int {
	slices.SortFunc(pairs, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(pairs)
}
