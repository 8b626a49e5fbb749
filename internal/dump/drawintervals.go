package dump

import (
	"cmp"
	"slices"

	"minijit/internal/x64"
	"minijit/regalloc"
)

// drawIntervals draws linear scan's work beside the code: a column for each
// register and spill slot, and in it a bar for each piece of an interval. A
// line joins the two pieces at a split.
func (p *page) drawIntervals(c *compilation) {
	const (
		columnWidth = 30.0
		maxColumns  = 48
		maxLength   = 44
		top         = 26.0
	)
	pieces := regalloc.Intervals(c.ertl)
	places := placesOf(pieces)
	if len(places) > maxColumns {
		p.Printf("<p class=\"note\">%d spill slots are left out.</p>\n", len(places)-maxColumns)
		places = places[:maxColumns]
		pieces = slices.DeleteFunc(pieces, func(piece regalloc.Piece) bool { return !slices.Contains(places, piece.Place) })
	}
	var lines []line
	middle := make([]float64, len(c.ertl.Insts)) // of each instruction's line
	for row, printed := range c.ertl.Lines(c.calleeName) {
		l := c.machineLine(c.ertl, printed)
		lines = append(lines, line{shorten(l.text, maxLength), l.origins})
		if printed.Inst >= 0 {
			middle[printed.Inst] = top + lineHeight*(float64(row)+0.5)
		}
	}
	codeWidth := textWidth(lines) + 2*charWidth
	width, height := codeWidth+columnWidth*float64(len(places)), top+lineHeight*float64(len(lines)+1)
	centre := func(place x64.Reg) float64 {
		return codeWidth + columnWidth*(float64(slices.Index(places, place))+0.5)
	}

	p.startDrawing("intervals", width, height)
	for row, l := range lines {
		p.drawLine(l, 0, top+lineHeight*float64(row), width, charWidth)
	}
	for _, place := range places {
		p.Printf("<path class=\"column\" d=\"M%.0f %.0fV%.0f\"/>", centre(place), top-4, height)
		p.Printf("<text class=\"label\" x=\"%.0f\" y=\"%.0f\">%s</text>\n", centre(place), top-9, place.String())
	}
	previous := map[x64.Reg]regalloc.Piece{}
	for _, piece := range pieces {
		x, y := centre(piece.Place), middle[piece.First]
		p.Printf("<g data-register=\"%d\"><title>%s in %s</title>", int(piece.Virtual), piece.Virtual.String(), piece.Place.String())
		if before, ok := previous[piece.Virtual]; ok && before.Last == piece.First-1 {
			p.Printf("<path class=\"split\" d=\"M%.0f %.0fH%.0f\"/>", centre(before.Place), y, x)
		}
		const bar = "<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" rx=\"3\" fill=\"%s\"/>"
		p.Printf(bar, x-columnWidth/2+2, y, columnWidth-4, middle[piece.Last]+lineHeight-y-1, colourOf(piece.Place))
		p.Printf("<text class=\"label ink\" x=\"%.0f\" y=\"%.0f\">%s</text></g>\n", x, y+10, piece.Virtual.String())
		previous[piece.Virtual] = piece
	}
	p.Printf("</svg>\n")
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
