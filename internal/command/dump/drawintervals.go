package dump

import (
	"cmp"
	"slices"
	"strings"

	"minijit/internal/x64"
	"minijit/regalloc"
)

const columnWidth = 30.0

// intervalGrid has a row for each line of code, and a column for each register
// and spill slot.
type intervalGrid struct {
	lines  []line
	rows   []int // by instruction
	places []x64.Reg
	left   float64 // of the first column
}

func (g *intervalGrid) x(place x64.Reg) float64 {
	return g.left + columnWidth*(float64(slices.Index(g.places, place))+0.5)
}

// y returns the middle of an instruction's row.
func (g *intervalGrid) y(inst int) float64 { return lineHeight * (float64(g.rows[inst]) + 0.5) }

// drawIntervals draws linear scan's work beside the code: a bar for each piece
// of a live interval, in the column of the place that holds it.
func (p *page) drawIntervals(c *compilation) {
	const maxColumns, maxLength = 48, 44
	pieces := regalloc.Intervals(c.ertl)
	g := intervalGrid{rows: make([]int, len(c.ertl.Insts)), places: placesOf(pieces)}
	p.Printf("<p class=\"note\">A bar is a value in a register or spill slot. An orange line is a split, where the value moves.")
	if extra := len(g.places) - maxColumns; extra > 0 {
		p.Printf(" %d spill slots are left out.", extra)
		g.places = g.places[:maxColumns]
		pieces = slices.DeleteFunc(pieces, func(piece regalloc.Piece) bool { return !slices.Contains(g.places, piece.Place) })
	}
	p.Printf("</p>\n")
	for row, printed := range c.ertl.Lines(c.symbolName) {
		l := c.machineLine(c.ertl, printed)
		g.lines = append(g.lines, line{shorten(l.text, maxLength), l.origins})
		if printed.Inst >= 0 {
			g.rows[printed.Inst] = row
		}
	}
	g.left = textWidth(g.lines) + 2*charWidth
	width, height := g.left+columnWidth*float64(len(g.places))+charWidth, lineHeight*float64(len(g.lines)+1)

	p.startDrawing("intervals heading", width, lineHeight)
	for _, place := range g.places {
		p.Printf("<text class=\"label place\" x=\"%.0f\" y=\"11\">%s</text>\n", g.x(place), columnName(place))
	}
	p.Printf("</svg>\n")
	p.startDrawing("intervals", width, height)
	for row, l := range g.lines {
		p.drawLine(l, 0, lineHeight*float64(row), width, charWidth)
	}
	for _, place := range g.places {
		p.Printf("<path class=\"column\" d=\"M%.0f 0V%.0f\"/>\n", g.x(place), height)
	}
	p.drawPieces(&g, pieces)
	p.Printf("</svg>\n")
}

func (p *page) drawPieces(g *intervalGrid, pieces []regalloc.Piece) {
	const bar = "<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" rx=\"3\" fill=\"%s\"/>"
	previous := map[x64.Reg]regalloc.Piece{}
	for _, piece := range pieces {
		x, y, name := g.x(piece.Place), g.y(piece.First), piece.Virtual.String()
		p.Printf("<g data-register=\"%d\"><title>%s in %s</title>", int(piece.Virtual), name, piece.Place.String())
		if before, ok := previous[piece.Virtual]; ok && before.Last == piece.First-1 {
			p.Printf("<path class=\"split\" d=\"M%.0f %.0fH%.0f\"/>", g.x(before.Place), y, x)
		}
		p.Printf(bar, x-columnWidth/2+2, y, columnWidth-4, g.y(piece.Last)+lineHeight-y-1, colourOf(piece.Place))
		p.Printf("<text class=\"label ink\" x=\"%.0f\" y=\"%.0f\">%s</text></g>\n", x, y+10, name)
		previous[piece.Virtual] = piece
	}
	p.lines += len(pieces)
}

// columnName shortens the name of a spill slot to fit its column.
func columnName(place x64.Reg) string {
	if place.IsSpill() {
		return "[" + strings.TrimPrefix(place.String(), "spill") + "]"
	}
	return place.String()
}

// placesOf returns the registers that pieces use, and then the spill slots.
func placesOf(pieces []regalloc.Piece) (places []x64.Reg) {
	for _, piece := range pieces {
		places = append(places, piece.Place)
	}
	rank := func(r x64.Reg) int32 {
		if r.IsSpill() {
			return int32(x64.FirstVirtual) + r.SpillOffset()
		}
		return int32(r)
	}
	slices.SortFunc(places, func(a, b x64.Reg) int { return cmp.Compare(rank(a), rank(b)) })
	return slices.Compact(places)
}
