package regalloc

import (
	"iter"
	"math"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// node is a virtual register in the interference graph, or several that were
// coalesced. Costs are counts of memory accesses per call of the function.
type node struct {
	state  nodeState
	alias  x64.Reg // of a coalesced node: the one that it joined
	colour x64.Reg // a physical register or a spill slot

	// allowed holds the registers that no fixed operand claims while it lives.
	allowed x64.RegSet
	// wishes holds the physical registers that it is copied to or from.
	wishes x64.RegSet
	// coveted holds the wishes of the neighbours that are coloured after it.
	coveted     x64.RegSet
	k           int32 // how many colours count for simplification
	degree      int32
	significant int32 // how many neighbours are

	neighbours   int32 // heads a list in graph.links
	moves        list
	pendingMoves int32

	useCost, defCost float32
	callCost         float32 // how often it lives across a call
	first, last      position
	tiny             bool // spilling it would free nothing
	kept             bool // its colour is that of the round before
}

// isMentioned reports whether any instruction names n.
func (n *node) isMentioned() bool { return n.useCost+n.defCost > 0 }

// spillCost is the cost of keeping n in memory.
func (n *node) spillCost() float32 {
	if n.tiny {
		return math.MaxFloat32
	}
	return n.useCost + n.defCost
}

// saveCost is the cost of keeping n in a caller-saved register: a load after
// each call, and a store before each call or else after each definition.
func (n *node) saveCost() float32 { return n.callCost + min(n.callCost, n.defCost) }

// preferred returns the colours that n competes for. A node that crosses calls
// often enough to care competes for the callee-saved registers only.
func (n *node) preferred() x64.RegSet {
	const careRatio = 0.2
	saved := n.allowed & x64.CalleeSaved
	if n.saveCost() > n.spillCost() || saved != 0 && n.saveCost() > careRatio*n.spillCost() {
		return saved
	}
	return n.allowed
}

// spillPriority is Chaitin's measure: the cost of denying n its preferred
// colours, per neighbour that this would relieve.
func (n *node) spillPriority() float64 {
	cost := n.spillCost()
	if n.preferred() != n.allowed {
		cost = min(cost, n.saveCost())
	}
	return float64(cost / float32(n.degree+1))
}

// absorb adds the constraints and costs of m to n.
func (n *node) absorb(m *node) {
	n.allowed &= m.allowed
	n.wishes |= m.wishes
	n.coveted |= m.coveted
	n.useCost += m.useCost
	n.defCost += m.defCost
	n.callCost += m.callCost
	n.tiny = n.tiny && m.tiny
	n.k = int32(n.preferred().Len())
}

// move is a copy that is saved if its ends get the same register. One end may
// be physical.
type move struct {
	dst, src x64.Reg
	weight   float32
	state    moveState
}

// link is an element of a list of nodes or moves.
type link struct{ item, next int32 }

type list struct{ head, tail int32 }

// crossing says that a register is live across the call at some position.
type crossing struct {
	call position
	reg  x64.Reg
}

// graph is the interference graph of a function. Physical registers are not
// nodes: they only narrow node.allowed. Calls are not conflicts either, but
// costs, since a register can be saved around them.
type graph struct {
	Liveness
	nodes     []node // by register
	edges     pairSet
	links     []link
	moves     []move
	crossings []crossing // in descending order of position
	work      float32    // instructions executed per call
	live      dense.Set[x64.Reg]
	budget    int // how many more live registers build may look at

	forDisplay bool // no edge is left out
}

// build reports false, and stops, if so many registers are live at once that the
// graph would be out of all proportion to the function.
//
// kept, which may be nil, tells by register which have a colour already. The edges
// between two of those are not needed, and are left out.
func (g *graph) build(f *x64.Func, kept []keptColour) bool {
	const baseBudget, budgetPerInst = 1 << 19, 24
	g.budget = baseBudget + budgetPerInst*len(f.Insts)
	g.Compute(f)
	g.nodes = dense.Zeroed(g.nodes, f.NumRegs())
	for v := x64.FirstVirtual; int(v) < len(g.nodes); v++ {
		g.nodes[v].allowed = f.Class(v)
		g.nodes[v].kept = kept != nil && kept[v].colour != x64.NoReg
	}
	g.edges.reset(len(g.nodes))
	g.links = append(g.links[:0], link{})
	g.moves, g.crossings, g.work = g.moves[:0], g.crossings[:0], 0
	for b := x64.BlockID(len(f.Blocks) - 1); b >= 0; b-- {
		g.buildBlock(f, b)
		if g.budget < 0 {
			return false
		}
	}
	for v := x64.FirstVirtual; int(v) < len(g.nodes); v++ {
		const tinySpan = 2
		n := &g.nodes[v]
		n.tiny = g.isLocal(v) && n.last-n.first <= tinySpan && n.callCost == 0
		n.k = int32(n.preferred().Len())
	}
	return true
}

func (g *graph) buildBlock(f *x64.Func, b x64.BlockID) {
	const leastFreq = 1e-9 // keeps costs comparable where nothing is expected to run
	blk := &f.Blocks[b]
	freq := max(blk.Freq, leastFreq)
	g.work += freq * float32(blk.End-blk.Start)
	g.atEnd(f, b, &g.live)
	var physLive x64.RegSet
	for at := blk.End - 1; at >= blk.Start && g.budget >= 0; at-- {
		g.budget -= len(g.live.Members())
		in := &f.Insts[at]
		uses, defs := in.Physical()
		g.addMoves(f, in, freq)
		if in.Dst.IsVirtual() {
			g.define(f, in, physLive|defs)
			n := &g.nodes[in.Dst]
			n.defCost, n.first = n.defCost+freq, at
		}
		if in.Op == x64.Call {
			for _, v := range g.live.Members() {
				g.nodes[v].callCost += freq
				g.crossings = append(g.crossings, crossing{at, v})
			}
			defs = physLive // the results
		}
		g.clobber(in, defs)
		physLive = physLive&^defs | uses
		for _, source := range in.Sources() {
			if v := *source; v.IsVirtual() {
				g.live.Add(v)
				n := &g.nodes[v]
				n.useCost, n.last = n.useCost+freq, max(n.last, at)
			}
		}
	}
}

// define makes the result of in interfere with all that is live after it. The
// source of a copy is exempt, as it holds the same value.
func (g *graph) define(f *x64.Func, in *x64.Inst, physLive x64.RegSet) {
	v := in.Dst
	g.live.Remove(v)
	isWord, kept := f.Kinds[v] == x64.Word, g.nodes[v].kept && !g.forDisplay
	conflict := func(u x64.Reg) {
		if u.IsVirtual() && (f.Kinds[u] == x64.Word) == isWord && !(kept && g.nodes[u].kept) {
			g.addEdge(v, u)
		}
	}
	for _, u := range g.live.Members() {
		if in.Op != x64.Copy || u != in.A {
			conflict(u)
		}
	}
	g.nodes[v].allowed &^= physLive
	if f.WritesEarly(in) {
		for _, source := range in.Sources() {
			if *source != in.A {
				conflict(*source)
				g.nodes[v].allowed &^= source.Set()
			}
		}
	}
}

// clobber keeps what is live across in out of the registers that it writes.
func (g *graph) clobber(in *x64.Inst, defs x64.RegSet) {
	if defs == 0 {
		return
	}
	for _, v := range g.live.Members() {
		if in.Op != x64.Copy || v != in.A {
			g.nodes[v].allowed &^= defs
		}
	}
}

// addMoves records the copy that in is, or those that its tie may need.
func (g *graph) addMoves(f *x64.Func, in *x64.Inst, freq float32) {
	// A tie is worth less than a copy: there may be two ways to meet it, and an
	// addition can do without by becoming a lea.
	const tieShare, addShare = 0.75, 0.25
	switch {
	case in.Op == x64.Copy:
		g.addMove(in.Dst, in.A, freq)
	case f.IsTied(in):
		weight := freq * tieShare
		if in.Op == x64.Add && !in.HasAddress() {
			weight = freq * addShare
		}
		g.addMove(in.Dst, in.A, weight)
		if in.Op.Is(x64.Commutes) {
			g.addMove(in.Dst, in.B, weight*tieShare)
		}
	}
}

func (g *graph) addMove(dst, src x64.Reg, weight float32) {
	if !dst.IsVirtual() {
		dst, src = src, dst
	}
	if dst != src && dst.IsVirtual() && (src.IsVirtual() || src.IsPhysical()) {
		g.moves = append(g.moves, move{dst: dst, src: src, weight: weight})
		g.nodes[dst].wishes |= src.Set()
	}
}

// addEdge reports whether the edge is new.
func (g *graph) addEdge(u, v x64.Reg) bool {
	if u == v || !g.edges.add(u, v) {
		return false
	}
	a, b := &g.nodes[u], &g.nodes[v]
	g.links = dense.Push(g.links, link{int32(v), a.neighbours})
	g.links = dense.Push(g.links, link{int32(u), b.neighbours})
	a.neighbours, b.neighbours = int32(len(g.links)-2), int32(len(g.links)-1)
	a.degree++
	b.degree++
	return true
}

// items yields the elements of the list that starts at head.
func (g *graph) items(head int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for at := head; at != 0 && yield(g.links[at].item); {
			at = g.links[at].next
		}
	}
}

func (g *graph) appendItem(l *list, item int32) {
	g.links = append(g.links, link{item: item})
	at := int32(len(g.links) - 1)
	g.concatenate(l, list{at, at})
}

func (g *graph) concatenate(l *list, more list) {
	switch {
	case l.head == 0:
		*l = more
	case more.head != 0:
		g.links[l.tail].next, l.tail = more.head, more.tail
	}
}

// find returns the node that r was coalesced into, or r itself.
func (g *graph) find(r x64.Reg) x64.Reg {
	root := r
	for g.nodes[root].alias != x64.NoReg {
		root = g.nodes[root].alias
	}
	for r != root {
		alias := &g.nodes[r].alias
		r, *alias = *alias, root
	}
	return root
}
