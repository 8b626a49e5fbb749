package bench

import (
	"io"

	"minijit/internal/util/markup"
)

// Chart shows compile time and run time as stacked bars.
type Chart struct {
	Title, Subtitle string
	Panels          []Panel // side by side
}

// Panel is a column of bars, drawn to a scale of its own. All the panels of a chart
// have the same names in the same order, so the names are written only once.
type Panel struct {
	Heading string // none if it is the only panel
	Bars    []Bar
}

// Bar is one row of a panel. All bars have the same unit.
type Bar struct {
	Name         string
	Compile, Run float64
	Label        string // after the bar
}

// Chart returns the medians of the report as a chart.
func (r *Report) Chart() Chart {
	var bars []Bar
	for _, result := range r.Results {
		name, compile, run := result.Name(), result.compile().Median, result.run().Median
		if result.isMinijit() {
			name = minijit + " " + name
		}
		bars = append(bars, Bar{name, compile.Seconds(), run.Seconds(), formatTime(compile) + " + " + formatTime(run)})
	}
	return Chart{r.title(), "Median time from source to exit; shorter is better", []Panel{{Bars: bars}}}
}

// The geometry and colours of a chart.
const (
	chartWidth    = 760
	chartMargin   = 20
	barsLeft      = 180
	barsTop       = 72
	longestBar    = 410 // in a chart of one panel
	panelPitch    = 290 // in a chart of two
	labelRoom     = 70  // after the bars of such a panel
	headingPitch  = 24
	barHeight     = 22
	barPitch      = 32
	compileColour = "#e69f00"
	runColour     = "#0072b2"
)

// WriteSVG draws the chart, which must have one panel or two.
func (c Chart) WriteSVG(w io.Writer) error {
	top, length := barsTop, longestBar
	if len(c.Panels) > 1 {
		top, length = barsTop+headingPitch, panelPitch-labelRoom
	}
	legendTop := top + barPitch*len(c.Panels[0].Bars) + 4
	height := legendTop + 12 + chartMargin

	var d markup.Document
	d.Printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img"`, chartWidth, height)
	d.Printf(` font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">`+"\n<title>%s</title>\n", c.Title)
	d.Printf(`<rect width="100%%" height="100%%" rx="6" fill="#fff"/>` + "\n")
	d.Printf(`<text x="%d" y="30" font-size="16" font-weight="600">%s</text>`+"\n", chartMargin, c.Title)
	d.Printf(`<text x="%d" y="51" fill="#59636e">%s</text>`+"\n", chartMargin, c.Subtitle)
	for i, panel := range c.Panels {
		panel.draw(&d, barsLeft+panelPitch*i, top, length)
	}
	drawKey(&d, barsLeft, legendTop, compileColour, "compile")
	drawKey(&d, barsLeft+100, legendTop, runColour, "run")
	d.Printf("</svg>\n")
	_, err := d.WriteTo(w)
	return err
}

// draw scales the bars so that the longest has the given length. The leftmost panel writes the names.
func (p Panel) draw(d *markup.Document, left, top, length int) {
	if p.Heading != "" {
		d.Printf(`<text x="%d" y="%d" font-weight="600">%s</text>`+"\n", left, top-12, p.Heading)
	}
	var longest float64
	for _, b := range p.Bars {
		longest = max(longest, b.Compile+b.Run)
	}
	const segment = `<rect x="%.1f" y="%d" width="%.1f" height="%d" fill="%s"/>` + "\n"
	x, scale := float64(left), float64(length)/longest
	for _, b := range p.Bars {
		compile, run, baseline := b.Compile*scale, b.Run*scale, top+barHeight-6
		if left == barsLeft {
			d.Printf(`<text x="%d" y="%d" text-anchor="end">%s</text>`+"\n", left-10, baseline, b.Name)
		}
		d.Printf(segment, x, top, compile, barHeight, compileColour)
		d.Printf(segment, x+compile, top, run, barHeight, runColour)
		d.Printf(`<text x="%.1f" y="%d">%s</text>`+"\n", x+compile+run+8, baseline, b.Label)
		top += barPitch
	}
}

func drawKey(d *markup.Document, left, top int, colour, name string) {
	d.Printf(`<rect x="%d" y="%d" width="12" height="12" fill="%s"/>`, left, top, colour)
	d.Printf(`<text x="%d" y="%d">%s</text>`+"\n", left+18, top+11, name)
}
