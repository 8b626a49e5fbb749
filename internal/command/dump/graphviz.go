package dump

import (
	"bufio"
	"fmt"
	"strings"

	"minijit/internal/engine"
	"minijit/internal/ir"
	"minijit/internal/x64"
	"minijit/regalloc"
)

// writeGraphviz writes one graph, with a cluster for each function.
func writeGraphviz(out *bufio.Writer, e *engine.Engine, functions []ir.Sym, stage Stage, tier int) error {
	g := graphviz{out: out}
	if stage == CFG {
		out.WriteString("digraph cfg {\n  node [shape=box, fontname=monospace, fontsize=10];\n")
	} else {
		out.WriteString("graph interference {\n  node [style=filled, fontname=monospace, fontsize=10];\n")
	}
	for _, sym := range functions {
		c, err := compile(e, sym, tier, nil)
		if err != nil {
			return err
		}
		if stage == CFG {
			g.cluster(c.name, func() { g.controlFlow(c.blocks) })
			continue
		}
		rounds := regalloc.Interference(c.ertl)
		for i, round := range rounds {
			g.cluster(c.name+roundName(i, len(rounds)), func() { g.interference(round) })
		}
	}
	out.WriteString("}\n")
	return nil
}

// roundName tells apart the graphs that regalloc.Interference returns.
func roundName(round, rounds int) string {
	switch {
	case rounds == 1:
		return ""
	case round == 0:
		return ", first round"
	}
	return ", last round"
}

type graphviz struct {
	out      *bufio.Writer
	clusters int // the number of the latest, which its nodes have in their names
}

func (g *graphviz) cluster(label string, contents func()) {
	g.clusters++
	fmt.Fprintf(g.out, "  subgraph cluster_%d {\n    label=\"%s\";\n", g.clusters, escapeDot(label))
	contents()
	g.out.WriteString("  }\n")
}

func (g *graphviz) node(index int) string { return fmt.Sprintf("n%d_%d", g.clusters, index) }

func (g *graphviz) controlFlow(blocks []block) {
	for i, b := range blocks {
		fmt.Fprintf(g.out, "    %s [label=\"", g.node(i))
		for _, l := range b.lines {
			g.out.WriteString(escapeDot(l.text) + `\l`)
		}
		g.out.WriteString("\"];\n")
		for _, succ := range b.succs {
			fmt.Fprintf(g.out, "    %s -> %s;\n", g.node(i), g.node(succ))
		}
	}
}

func (g *graphviz) interference(graph regalloc.Graph) {
	for i, n := range graph.Nodes {
		const format = "    %s [label=\"%s\\n%s\", fillcolor=\"%s\"];\n"
		fmt.Fprintf(g.out, format, g.node(i), joinRegisters(n.Members), placeName(n.Colour), colourOf(n.Colour))
	}
	for _, edge := range graph.Edges {
		fmt.Fprintf(g.out, "    %s -- %s;\n", g.node(edge[0]), g.node(edge[1]))
	}
	for _, move := range graph.Moves {
		fmt.Fprintf(g.out, "    %s -- %s [style=dashed];\n", g.node(move[0]), g.node(move[1]))
	}
}

func escapeDot(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), `"`, `\"`)
}

func placeName(r x64.Reg) string {
	if r == x64.NoReg {
		return "spill"
	}
	return r.String()
}

// palette has a light colour for each register of a class.
var palette = [16]string{
	"#ffadad", "#ffd08a", "#f4ef7c", "#a8e6a1", "#e5c9a8", "#8fe3e0", "#9cc7ff", "#cdb4ff",
	"#ffb8e8", "#d2e88f", "#7fd1b0", "#f2a97e", "#b3bdf2", "#e3a6c0", "#c4ecff", "#d9c76f",
}

// colourOf returns the colour of a physical register, or grey for memory.
func colourOf(r x64.Reg) string {
	if !r.IsPhysical() {
		return "#d0d4d9"
	}
	return palette[r.Number()]
}
