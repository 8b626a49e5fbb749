package dump

import (
	_ "embed"
	"io"
	"slices"

	"minijit/internal/engine"
	"minijit/internal/ir"
	"minijit/internal/opt"
	"minijit/internal/util/markup"
	"minijit/regalloc"
)

//go:embed page.css
var pageStyle string

//go:embed page.js
var pageScript string

// Limits that keep the page quick to make and to open.
const (
	maxPageLines    = 150_000 // in all listings; later functions are left out
	maxListingLines = 3_000
	maxPassLines    = 30_000 // of one function, in the listings of all its passes
	maxDrawnInsts   = 1_500  // of a function whose liveness is listed and drawn
)

// views lists what the page can show of a function. The names of those that
// are stages are the names of the stages.
var views = [...]struct{ name, about string }{
	{"cpp", "The function after preprocessing."},
	{"ast", "The typed tree, with every conversion explicit."},
	{"ir", "The IR as built from the tree (RTL), in SSA form. Both tiers start from it."},
	{"passes", "Each pass of tier 2's optimiser that changed the function."},
	{"opt", "The IR as the back end gets it. Tier 1 does not optimise."},
	{"cfg", "The control-flow graph. Jumps back are orange."},
	{"ertl", "Machine code over virtual registers (%n), with the calling convention explicit."},
	{"live", "The same, with the registers that are live after each instruction."},
	{"regalloc", "Where each virtual register goes. Point at one to follow it."},
	{"ltl", "Machine code over physical registers and spill slots."},
	{"asm", "The final bytes, disassembled."},
}

// page is an HTML page in the making.
type page struct {
	markup.Document
	engine       *engine.Engine
	preprocessed preprocessed
	source       sourcePane
	lines        int // listed so far
}

// WritePage writes one self-contained HTML page with every stage of some
// functions, in both tiers, beside their source.
func WritePage(w io.Writer, e *engine.Engine, sources []engine.Source, functions []ir.Sym) error {
	text, err := preprocess(e, sources)
	if err != nil {
		return err
	}
	p := &page{engine: e, preprocessed: text}
	p.head(sources[0].Name)
	p.Printf("<main>\n<div id=\"functions\">\n")
	for i, sym := range functions {
		if p.lines > maxPageLines {
			p.Printf("<p class=\"note\">The page is full: %d more functions are left out. Choose one with --func=NAME.</p>\n", len(functions)-i)
			break
		}
		if err := p.function(sym); err != nil {
			return err
		}
	}
	if len(functions) == 0 {
		p.Printf("<p class=\"note\">The program defines no function.</p>\n")
	}
	p.Printf("</div>\n")
	p.source.write(&p.Document)
	p.Verbatim("</main>\n<script>\n" + pageScript + "</script>\n</body>\n</html>\n")
	_, err = p.WriteTo(w)
	return err
}

func (p *page) head(title string) {
	p.Printf("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
	p.Printf("<meta name=\"viewport\" content=\"width=device-width\">\n<title>%s · minijit</title>\n", title)
	p.Verbatim("<link rel=\"icon\" href=\"data:,\">\n<style>\n" + pageStyle + "</style>\n</head>\n<body>\n")
	p.Printf("<header>\n<h1>minijit</h1>\n<select id=\"function\" aria-label=\"Function\"></select>\n<nav>\n")
	for _, view := range views {
		p.Printf("<button data-view=\"%s\" title=\"%s\">%[1]s</button>\n", view.name, view.about)
	}
	p.Printf("</nav>\n<p id=\"about\"></p>\n</header>\n")
}

func (p *page) function(sym ir.Sym) error {
	info := p.engine.Image().Info(sym)
	passes := passLog{page: p}
	one, err := compile(p.engine, sym, 1, nil)
	if err != nil {
		return err
	}
	two, err := compile(p.engine, sym, 2, passes.record)
	if err != nil {
		return err
	}
	tiers := func(name string, contents func(*compilation)) {
		p.view(name, func() {
			p.pane("Tier 1", "linear scan", func() { contents(one) })
			p.pane("Tier 2", "optimiser and graph colouring", func() { contents(two) })
		})
	}
	listings := func(stage Stage) {
		tiers(StageNames()[stage], func(c *compilation) { p.stage(c, stage) })
	}
	shared := func(stage Stage, lines []line) {
		p.view(StageNames()[stage], func() { p.pane("Both tiers", "", func() { p.listing(lines) }) })
	}

	p.Printf("<article data-name=\"%s\" data-span=\"%s\" hidden>\n", info.Name, p.source.ids(definition(info)))
	shared(CPP, p.preprocessed.lines(info))
	shared(AST, treeLines(info))
	shared(IR, one.built)
	p.view("passes", func() { passes.write(two.built) })
	listings(Opt)
	tiers("cfg", func(c *compilation) { p.drawControlFlow(c.blocks) })
	listings(ERTL)
	listings(Live)
	p.view("regalloc", func() {
		p.pane("Tier 1", "live intervals of linear scan", func() { p.ifSmall(one, p.drawIntervals) })
		p.pane("Tier 2", "coloured interference graph", func() { p.ifSmall(two, p.drawRounds) })
	})
	listings(LTL)
	listings(Asm)
	p.Printf("</article>\n")
	return nil
}

func (p *page) view(name string, panes func()) {
	p.Printf("<div class=\"view\" data-view=\"%s\" hidden>\n", name)
	panes()
	p.Printf("</div>\n")
}

func (p *page) pane(title, subtitle string, contents func()) {
	p.Printf("<section><h2>%s <small>%s</small></h2><div class=\"scroll\">\n", title, subtitle)
	contents()
	p.Printf("</div></section>\n")
}

func (p *page) stage(c *compilation, stage Stage) {
	list := func(c *compilation) { p.listing(c.listing(stage)) }
	if stage == Live {
		p.ifSmall(c, list)
	} else {
		list(c)
	}
}

// ifSmall shows something whose size grows with the square of the function's.
func (p *page) ifSmall(c *compilation, show func(*compilation)) {
	if n := len(c.ertl.Insts); n > maxDrawnInsts {
		p.Printf("<p class=\"note\">%d instructions are too many to show here. Try --stage=live or --stage=interference.</p>\n", n)
		return
	}
	show(c)
}

func (p *page) listing(lines []line) {
	shown := lines[:min(len(lines), maxListingLines)]
	p.lines += len(shown)
	p.Printf("<div class=\"code\">\n")
	for _, l := range shown {
		if len(l.origins) == 0 {
			p.Printf("<div>%s</div>\n", l.text)
		} else {
			p.Printf("<div data-from=\"%s\">%s</div>\n", p.source.ids(l.origins), l.text)
		}
	}
	if len(shown) < len(lines) {
		p.Printf("<p class=\"note\">%d more lines are left out. --stage prints them all.</p>\n", len(lines)-len(shown))
	}
	p.Printf("</div>\n")
}

func (p *page) drawRounds(c *compilation) {
	rounds := regalloc.Interference(c.ertl)
	p.Printf("<p class=\"note\">Values that are live at once are joined, and must differ in colour. ")
	p.Printf("A + marks coalesced registers, and a dashed line a copy that remains.</p>\n")
	for i, graph := range rounds {
		if len(rounds) > 1 {
			p.Printf("<h3>%s%s</h3>\n", c.name, roundName(i, len(rounds)))
		}
		p.drawInterference(c, graph)
	}
}

// passLog keeps a function as it is after each pass that changes it.
type passLog struct {
	page    *page
	names   []string
	results [][]line
	lines   int
	dropped int
}

func (l *passLog) record(f *ir.Func, report opt.Report) {
	if !report.Changed {
		return
	}
	if l.lines > maxPassLines {
		l.dropped++
		return
	}
	lines, _ := describeIR(l.page.engine.Image(), f)
	// A change of storage alone does not show.
	sameText := func(a, b line) bool { return a.text == b.text }
	if n := len(l.results); n == 0 || !slices.EqualFunc(lines, l.results[n-1], sameText) {
		l.names, l.results, l.lines = append(l.names, report.Pass), append(l.results, lines), l.lines+len(lines)
	}
}

// write writes a pane for each state. The script shows two neighbours at a time.
func (l *passLog) write(built []line) {
	p := l.page
	p.Printf("<div class=\"passes\">\n")
	for _, name := range l.names {
		p.Printf("<button>%s</button>\n", name)
	}
	if l.dropped > 0 {
		p.Printf("<span class=\"note\">and %d more, for which the function is too long</span>\n", l.dropped)
	} else if len(l.names) == 0 {
		p.Printf("<span class=\"note\">No pass changes this function.</span>\n")
	}
	p.Printf("</div>\n")
	p.pane("As built", "", func() { p.listing(built) })
	for i, name := range l.names {
		p.pane("After "+name, "", func() { p.listing(l.results[i]) })
	}
}
