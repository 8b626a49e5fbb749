package bench

import (
	"io"

	"minijit/internal/markup"
)

// Chart shows compile time and run time as stacked bars.
type Chart struct {
	Title, Subtitle string
	Bars            []Bar
}

// Bar is one row of a chart. All bars have the same unit.
type Bar struct {
	Name         string
	Compile, Run float64
	Label        string // after the bar
}

// Chart returns the medians of the report as a chart.
func (r *Report) Chart() Chart {
	c := Chart{Title: r.title(), Subtitle: "Median time from source to exit; shorter is better"}
	for _, result := range r.Results {
		name, compile, run := result.Name(), result.compile().Median, result.run().Median
		if result.isMinijit() {
			name = minijit + " " + name
		}
		c.Bars = append(c.Bars, Bar{name, compile.Seconds(), run.Seconds(), formatTime(compile) + " + " + formatTime(run)})
	}
	return c
}

// The geometry and colours of a chart.
const (
	chartWidth    = 760
	chartMargin   = 20
	barsLeft      = 180
	barsTop       = 72
	longestBar    = 410
	barHeight     = 22
	barPitch      = 32
	compileColour = "#e69f00"
	runColour     = "#0072b2"
)

// WriteSVG draws the chart.
func (c Chart) WriteSVG(w io.Writer) error {
	var longest float64
	for _, bar := range c.Bars {
		longest = max(longest, bar.Compile+bar.Run)
	}
	legendTop := barsTop + barPitch*len(c.Bars) + 4
	height := legendTop + 12 + chartMargin

	var d markup.Document
	d.Printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img"`, chartWidth, height)
	d.Printf(` font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">`+"\n<title>%s</title>\n", c.Title)
	d.Printf(`<rect width="100%%" height="100%%" rx="6" fill="#fff"/>` + "\n")
	d.Printf(`<text x="%d" y="30" font-size="16" font-weight="600">%s</text>`+"\n", chartMargin, c.Title)
	d.Printf(`<text x="%d" y="51" fill="#59636e">%s</text>`+"\n", chartMargin, c.Subtitle)
	for i, bar := range c.Bars {
		bar.draw(&d, barsTop+barPitch*i, longestBar/longest)
	}
	drawKey(&d, barsLeft, legendTop, compileColour, "compile")
	drawKey(&d, barsLeft+100, legendTop, runColour, "run")
	d.Printf("</svg>\n")
	_, err := d.WriteTo(w)
	return err
}

func (b Bar) draw(d *markup.Document, top int, scale float64) {
	const segment = `<rect x="%.1f" y="%d" width="%.1f" height="%d" fill="%s"/>` + "\n"
	compile, run, baseline := b.Compile*scale, b.Run*scale, top+barHeight-6
	d.Printf(`<text x="%d" y="%d" text-anchor="end">%s</text>`+"\n", barsLeft-10, baseline, b.Name)
	d.Printf(segment, float64(barsLeft), top, compile, barHeight, compileColour)
	d.Printf(segment, barsLeft+compile, top, run, barHeight, runColour)
	d.Printf(`<text x="%.1f" y="%d">%s</text>`+"\n", barsLeft+compile+run+8, baseline, b.Label)
}

func drawKey(d *markup.Document, left, top int, colour, name string) {
	d.Printf(`<rect x="%d" y="%d" width="12" height="12" fill="%s"/>`, left, top, colour)
	d.Printf(`<text x="%d" y="%d">%s</text>`+"\n", left+18, top+11, name)
}
