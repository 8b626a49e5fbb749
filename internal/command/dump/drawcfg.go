package dump

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// The size of a character of the text in drawings, as page.css sets it.
const (
	charWidth  = 6.7
	lineHeight = 15.0
)

// startDrawing opens an svg element that may shrink a little to fit its pane.
func (p *page) startDrawing(class string, width, height float64) {
	const leastScale = 0.6
	p.Printf("<svg class=\"%s\" viewBox=\"0 0 %.0f %.0f\" style=\"max-width:%.0[2]fpx;min-width:%.0[4]fpx\">\n", class, width, height, leastScale*width)
}

func (p *page) drawControlFlow(blocks []block) {
	const maxBlocks, maxEdges, padding = 200, 400, 6
	edges := 0
	for _, b := range blocks {
		edges += len(b.succs)
	}
	if len(blocks) > maxBlocks || edges > maxEdges {
		p.Printf("<p class=\"note\">%d blocks and %d edges are too many to draw here. Try --stage=cfg.</p>\n", len(blocks), edges)
		return
	}
	nodes, texts := make([]*box, len(blocks)), make([][]line, len(blocks))
	for i, b := range blocks {
		texts[i] = abridge(b.lines)
		nodes[i] = &box{width: textWidth(texts[i]) + 2*padding, height: lineHeight*float64(len(texts[i])) + padding}
	}
	l := layOut(nodes, func(node int) []int { return blocks[node].succs })
	p.startDrawing("cfg", l.width, l.height)
	for _, r := range l.routes {
		p.drawRoute(l, r)
	}
	for i, node := range nodes {
		left := node.x - node.width/2
		p.Printf("<rect class=\"block\" x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" rx=\"4\"/>\n", left, node.y, node.width, node.height)
		for row, text := range texts[i] {
			p.drawLine(text, left+1, node.y+padding/2+lineHeight*float64(row), node.width-2, padding)
		}
	}
	p.Printf("</svg>\n")
}

// abridge shortens the lines of a block, and drops the middle of a long one.
func abridge(lines []line) (short []line) {
	const maxLines, maxLength = 16, 40
	for i, l := range lines {
		switch omitted := len(lines) - maxLines + 1; {
		case omitted <= 1 || i < maxLines-3 || i >= len(lines)-2:
			short = append(short, line{shorten(strings.TrimSpace(l.text), maxLength), l.origins})
		case i == maxLines-3:
			short = append(short, line{fmt.Sprintf("… %d more", omitted), l.origins})
		default:
			summary := &short[len(short)-1]
			summary.origins = mergeOrigins(summary.origins, l.origins)
		}
	}
	return short
}

func textWidth(lines []line) float64 {
	longest := 0
	for _, l := range lines {
		longest = max(longest, utf8.RuneCountInString(l.text))
	}
	return charWidth * float64(longest)
}

// drawLine draws a line of text on a strip that lights up with its source.
func (p *page) drawLine(l line, left, top, width, indent float64) {
	const baseline = 11
	p.lines++
	p.Printf("<g class=\"line\" data-from=\"%s\">", p.source.ids(l.origins))
	p.Printf("<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\"/>", left, top, width, lineHeight)
	p.Printf("<text x=\"%.0f\" y=\"%.0f\">%s</text></g>\n", left+indent, top+baseline, l.text)
}

// drawRoute draws an edge from the bottom of a node to the top of another.
func (p *page) drawRoute(l *layout, r route) {
	const arrow, bend = 7, layerGap / 2
	class, first, last := "edge", r.to, r.from
	if len(r.via) > 0 {
		first, last = r.via[0], r.via[len(r.via)-1]
	}
	x, y := r.from.port(first), l.bottom(r.from.layer)
	path := fmt.Sprintf("M%.0f %.0fV%.0f", x, r.from.y+r.from.height, y)
	// curveTo leaves and arrives vertically; 1 is downwards and -1 upwards.
	curveTo := func(toX, toY, leave, arrive float64) {
		path += fmt.Sprintf("C%.0f %.0f %.0f %.0f %.0f %.0f", x, y+leave*bend, toX, toY-arrive*bend, toX, toY)
		x, y = toX, toY
	}
	heading := 1.0
	for _, b := range r.via {
		entry, exit, through := b.y, b.y+b.height, 1.0
		if r.backward {
			entry, exit, through, class = exit, entry, -1, "edge back"
		}
		curveTo(b.x, entry, heading, through)
		path, y, heading = path+fmt.Sprintf("V%.0f", exit), exit, through
	}
	curveTo(r.to.port(last), r.to.y-arrow, heading, 1)
	p.Printf("<g class=\"%s\"><path d=\"%s\"/><path class=\"arrow\" d=\"M%.0f %.0fh8l-4 %dz\"/></g>\n", class, path, x-4, y, arrow)
}

// port returns where an edge meets b on its way to or from another box.
func (b *box) port(other *box) float64 {
	const pull = 0.4
	reach := pull * b.width
	return b.x + max(-reach, min(reach, pull*(other.x-b.x)))
}

func (l *layout) bottom(layer int) (y float64) {
	for _, b := range l.layers[layer] {
		y = max(y, b.y+b.height)
	}
	return y
}
