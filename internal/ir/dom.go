package ir

import "minijit/internal/util/dense"

// Dominators is the dominator tree of a function's reachable blocks. One block
// dominates another if every path from the entry to the other passes through it. The
// nearest such block is the other's immediate dominator, and its parent in the tree.
// In "A; if (c) B; else C; D", A is the parent of B, C and D, since D can be reached
// without B and also without C.
//
// The tree is found by the Semi-NCA algorithm (Georgiadis, "Linear-Time Algorithms
// for Dominators and Related Problems"). It numbers the blocks in a depth-first
// search. Then it finds the semidominator of each block: the earliest block with a
// path to it that passes only through blocks later than itself. The immediate
// dominator is the nearest common ancestor of that and the block's parent in the search.
type Dominators struct {
	// Preorder lists the blocks so that each is followed directly by those
	// that it dominates.
	Preorder []BlockID

	nodes  []domNode // by block
	number []int32   // by block: its index in search, zero if unreachable
	search []searchNode
	stack  []dfsFrame
	path   []int32
}

type domNode struct {
	idom        BlockID
	first, size int32 // the subtree, as a span of Preorder
}

// searchNode is a block in depth-first preorder. Its links are such indices.
type searchNode struct {
	block                       BlockID
	ancestor, label, semi, idom int32
}

// Compute finds the dominators of f.
func (d *Dominators) Compute(f *Func) {
	d.depthFirst(f)
	search := d.search
	for w := int32(len(search) - 1); w > 1; w-- {
		semi := search[w].idom
		for _, pred := range f.Blocks[search[w].block].Preds {
			if v := d.number[pred.Block]; v != 0 {
				semi = min(semi, search[d.eval(v, w)].semi)
			}
		}
		search[w].semi = semi
	}
	for w := 2; w < len(search); w++ {
		for search[w].idom > search[w].semi {
			search[w].idom = search[search[w].idom].idom
		}
	}
	d.layOut(len(f.Blocks))
}

// depthFirst numbers the blocks from 1, with idom set to the parent in the search.
func (d *Dominators) depthFirst(f *Func) {
	d.number = dense.Zeroed(d.number, len(f.Blocks))
	d.search = append(d.search[:0], searchNode{block: NoBlock})
	visit := func(b BlockID, parent int32) {
		n := int32(len(d.search))
		d.number[b] = n
		d.search = append(d.search, searchNode{block: b, ancestor: parent, label: n, semi: n, idom: parent})
		d.stack = append(d.stack, dfsFrame{block: b})
	}
	visit(Entry, 0)
	for len(d.stack) > 0 {
		top := &d.stack[len(d.stack)-1]
		succs := f.Blocks[top.block].Succs
		if int(top.done) == len(succs) {
			dense.Pop(&d.stack)
			continue
		}
		top.done++
		if next := succs[top.done-1].Block; d.number[next] == 0 {
			visit(next, d.number[top.block])
		}
	}
}

// eval returns the node of least semidominator on the path from v up through
// the nodes numbered above w, and compresses that path.
func (d *Dominators) eval(v, w int32) int32 {
	search := d.search
	for u := v; search[u].ancestor > w; u = search[u].ancestor {
		d.path = append(d.path, u)
	}
	for len(d.path) > 0 {
		u := &search[dense.Pop(&d.path)]
		above := &search[u.ancestor]
		if search[above.label].semi < search[u.label].semi {
			u.label = above.label
		}
		u.ancestor = above.ancestor
	}
	return search[v].label
}

// layOut gives each subtree its span of Preorder.
func (d *Dominators) layOut(numBlocks int) {
	found := d.search[1:]
	d.nodes = dense.Filled(d.nodes, numBlocks, domNode{idom: NoBlock, first: -1})
	for i := len(found) - 1; i >= 0; i-- {
		node := &d.nodes[found[i].block]
		node.idom = d.search[found[i].idom].block
		node.size++
		if i > 0 {
			d.nodes[node.idom].size += node.size
		}
	}
	d.Preorder = dense.Zeroed(d.Preorder, len(found))
	d.nodes[Entry].first = 0
	placed := dense.Zeroed(d.path, numBlocks) // how much of each subtree has its span
	for _, s := range found[1:] {
		node := &d.nodes[s.block]
		parent := &d.nodes[node.idom]
		node.first = parent.first + 1 + placed[node.idom]
		placed[node.idom] += node.size
		d.Preorder[node.first] = s.block
	}
	d.path = placed[:0]
}

// Idom returns the immediate dominator of b, or NoBlock.
func (d *Dominators) Idom(b BlockID) BlockID { return d.nodes[b].idom }

// Dominates reports whether every path to the reachable block b passes a.
// A block dominates itself.
func (d *Dominators) Dominates(a, b BlockID) bool {
	return uint32(d.nodes[b].first-d.nodes[a].first) < uint32(d.nodes[a].size)
}

// Common returns the nearest block that dominates both a and b.
func (d *Dominators) Common(a, b BlockID) BlockID {
	for !d.Dominates(a, b) {
		a = d.nodes[a].idom
	}
	return a
}
