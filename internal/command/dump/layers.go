package dump

import (
	"cmp"
	"slices"
)

// This file lays a directed graph out in layers, after Sugiyama, Tagawa and
// Toda. An edge that passes a layer gets a box of its own there, so no edge
// runs through a node.

// box is a node, or the place where an edge passes a layer.
type box struct {
	x, y          float64 // of the middle of its top
	width, height float64
	layer         int
	above         []*box // what it would like to be under
}

// route is the way of an edge.
type route struct {
	from, to *box
	via      []*box
	backward bool
}

type layout struct {
	layers        [][]*box
	routes        []route
	width, height float64
}

const (
	layerGap     = 34.0
	boxGap       = 14.0
	layoutMargin = 24.0
)

// layOut places nodes, which have their sizes and are in reverse postorder.
func layOut(nodes []*box, succs func(node int) []int) *layout {
	l := &layout{}
	for i, node := range nodes {
		l.add(node)
		for _, j := range succs(i) {
			if j > i {
				nodes[j].layer = max(nodes[j].layer, node.layer+1)
			}
		}
	}
	for i, node := range nodes {
		for _, j := range succs(i) {
			if j > i {
				l.routeForward(node, nodes[j])
			} else {
				l.routeBackward(node, nodes[j])
			}
		}
	}
	l.place()
	return l
}

func (l *layout) add(b *box) *box {
	for len(l.layers) <= b.layer {
		l.layers = append(l.layers, nil)
	}
	l.layers[b.layer] = append(l.layers[b.layer], b)
	return b
}

func (l *layout) routeForward(from, to *box) {
	r, previous := route{from: from, to: to}, from
	for layer := from.layer + 1; layer < to.layer; layer++ {
		previous = l.add(&box{layer: layer, above: []*box{previous}})
		r.via = append(r.via, previous)
	}
	to.above = append(to.above, previous)
	l.routes = append(l.routes, r)
}

// routeBackward leads an edge up beside both of its ends.
func (l *layout) routeBackward(from, to *box) {
	r, above := route{from: from, to: to, backward: true}, to.above
	for layer := to.layer; layer <= from.layer; layer++ {
		passing := l.add(&box{layer: layer, above: above})
		r.via, above = append(r.via, passing), []*box{passing}
	}
	slices.Reverse(r.via)
	l.routes = append(l.routes, r)
}

func (l *layout) place() {
	top, left, right := layoutMargin, 0.0, 0.0
	for _, layer := range l.layers {
		placeLayer(layer)
		tallest := slices.MaxFunc(layer, func(a, b *box) int { return cmp.Compare(a.height, b.height) }).height
		for _, b := range layer {
			if b.y = top; b.width == 0 {
				b.height = tallest
			}
			left, right = min(left, b.x-b.width/2), max(right, b.x+b.width/2)
		}
		top += tallest + layerGap
	}
	for _, b := range slices.Concat(l.layers...) {
		b.x += layoutMargin - left
	}
	l.width, l.height = right-left+2*layoutMargin, top
}

// placeLayer puts each box near the middle of those above it. Boxes that would
// overlap form a group, which moves as one to where it suits them on average.
func placeLayer(layer []*box) {
	for _, b := range layer {
		for _, other := range b.above {
			b.x += other.x / float64(len(b.above))
		}
	}
	slices.SortStableFunc(layer, func(a, b *box) int { return cmp.Compare(a.x, b.x) })
	var groups []group
	for _, b := range layer {
		// A node counts for more than an edge that passes it.
		g := group{count: 1, weight: 1 + b.width, width: b.width + boxGap, left: b.x - b.width/2}
		for n := len(groups); n > 0 && groups[n-1].left+groups[n-1].width > g.left; n-- {
			g, groups = groups[n-1].join(g), groups[:n-1]
		}
		groups = append(groups, g)
	}
	for _, g := range groups {
		for _, b := range layer[:g.count] {
			b.x, g.left = g.left+b.width/2, g.left+b.width+boxGap
		}
		layer = layer[g.count:]
	}
}

// group is a run of boxes that touch.
type group struct {
	count               int
	weight, left, width float64
}

func (g group) join(next group) group {
	weight := g.weight + next.weight
	left := (g.left*g.weight + (next.left-g.width)*next.weight) / weight
	return group{g.count + next.count, weight, left, g.width + next.width}
}
