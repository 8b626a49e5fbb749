package dump

import (
	"cmp"
	"math"
	"slices"

	"minijit/internal/ir"
	"minijit/internal/x64"
	"minijit/regalloc"
)

const nodeRadius = 17.0

type point struct{ x, y float64 }

// drawInterference draws the nodes of a graph on a circle, and bends the edges
// inwards, clear of other nodes. Of a large graph it draws those with most neighbours.
func (p *page) drawInterference(c *compilation, graph regalloc.Graph) {
	const maxNodes, leastRadius, spacing = 48, 80, 2*nodeRadius + 5
	if len(graph.Nodes) == 0 {
		p.Printf("<p class=\"note\">The function needs no virtual register.</p>\n")
		return
	}
	drawn := mostConstrained(graph, maxNodes)
	if len(drawn) < len(graph.Nodes) {
		p.Printf("<p class=\"note\">Of %d nodes, these %d have most neighbours.</p>\n", len(graph.Nodes), len(drawn))
	}
	radius := max(leastRadius, spacing*float64(len(drawn))/(2*math.Pi))
	centre := radius + nodeRadius + boxGap
	at := map[int]point{}
	for i, node := range drawn {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(drawn)))
		at[node] = point{centre + radius*sin, centre - radius*cos}
	}
	chords := func(class string, pairs [][2]int) {
		for _, pair := range pairs {
			from, hasFrom := at[pair[0]]
			to, hasTo := at[pair[1]]
			if hasFrom && hasTo {
				const format = "<path class=\"%s\" data-register=\"%d %d\" d=\"M%.0f %.0fQ%.0f %.0f %.0f %.0f\"/>\n"
				p.lines++
				p.Printf(format, class, pair[0], pair[1], from.x, from.y, (from.x+to.x+centre)/3, (from.y+to.y+centre)/3, to.x, to.y)
			}
		}
	}
	p.startDrawing("graph", 2*centre, 2*centre)
	chords("conflict", graph.Edges)
	chords("move", graph.Moves)
	origins := c.definitions()
	for _, node := range drawn {
		p.drawNode(node, graph.Nodes[node], at[node], origins)
	}
	p.Printf("</svg>\n")
}

// mostConstrained returns, in order, up to limit nodes of the highest degree.
func mostConstrained(graph regalloc.Graph, limit int) []int {
	degrees, nodes := make([]int, len(graph.Nodes)), make([]int, len(graph.Nodes))
	for _, edge := range graph.Edges {
		degrees[edge[0]]++
		degrees[edge[1]]++
	}
	for i := range nodes {
		nodes[i] = i
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(degrees[b], degrees[a]) })
	nodes = nodes[:min(len(nodes), limit)]
	slices.Sort(nodes)
	return nodes
}

// definitions returns the lines that define each virtual register.
func (c *compilation) definitions() map[x64.Reg][]origin {
	origins := map[x64.Reg][]origin{}
	for _, in := range c.ertl.Insts {
		origins[in.Dst] = mergeOrigins(origins[in.Dst], c.origins(ir.Loc(in.Loc)))
	}
	return origins
}

func (p *page) drawNode(index int, n regalloc.Node, at point, definitions map[x64.Reg][]origin) {
	var origins []origin
	for _, v := range n.Members {
		origins = mergeOrigins(origins, definitions[v])
	}
	name := n.Members[0].String()
	if len(n.Members) > 1 {
		name += "+"
	}
	p.lines++
	p.Printf("<g class=\"node\" data-register=\"%d\" data-from=\"%s\">", index, p.source.ids(origins))
	p.Printf("<title>%s: %s</title>", joinRegisters(n.Members), placeName(n.Colour))
	p.Printf("<circle cx=\"%.0f\" cy=\"%.0f\" r=\"%.0f\" fill=\"%s\"/>", at.x, at.y, nodeRadius, colourOf(n.Colour))
	p.Printf("<text class=\"label ink\" x=\"%.0f\" y=\"%.0f\">%s</text>", at.x, at.y-2, name)
	p.Printf("<text class=\"label ink place\" x=\"%.0f\" y=\"%.0f\">%s</text></g>\n", at.x, at.y+8, placeName(n.Colour))
}
