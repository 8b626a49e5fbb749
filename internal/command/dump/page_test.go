package dump

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
)

// element is a node of the page.
type element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []element  `xml:",any"`
}

// find returns the elements under e that have a word in an attribute.
func (e *element) find(attr, word string) (found []element) {
	for _, child := range e.Children {
		if slices.Contains(strings.Fields(child.attr(attr)), word) {
			found = append(found, child)
		}
		found = append(found, child.find(attr, word)...)
	}
	return found
}

func (e *element) attr(name string) string {
	for _, a := range e.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// makePage returns a page, and its main element, which must be well formed.
func makePage(t *testing.T, text string) (html string, main *element) {
	t.Helper()
	e, sources := load(t, text)
	var out strings.Builder
	if err := WritePage(&out, e, sources, Functions(e)); err != nil {
		t.Fatal(err)
	}
	html = out.String()
	body := strings.ReplaceAll(html[strings.Index(html, "<main>"):], " hidden>", ">")
	if err := xml.Unmarshal([]byte(body), &main); err != nil {
		t.Fatal(err)
	}
	return html, main
}

func TestSourceStaysText(t *testing.T) {
	const line = `const char *f(void) { return "</div><b>&amp;'"; } // </script>`
	html, main := makePage(t, "#line 1 \"a\\\"<i>.c\"\n"+line+"\n// Latin-1: \xe9\n")
	if got := main.find("data-number", "2")[0].Text; got != line {
		t.Errorf("the source reads %q, want %q", got, line)
	}
	for _, unwanted := range []string{"<b>", "<i>", "http", " src="} {
		if strings.Contains(html, unwanted) {
			t.Errorf("the page contains %q", unwanted)
		}
	}
}

func TestEveryViewLeadsBackToTheSource(t *testing.T) {
	_, main := makePage(t, "static int triple(int x) {\n  return 3 * x;\n}\nint f(int x) {\n  return triple(x) / x;\n}\n")
	idOf := func(number string) string { return main.find("data-number", number)[0].attr("data-line") }
	f := main.find("data-name", "f")[0]
	for _, view := range views {
		for _, pane := range f.find("data-view", view.name)[0].Children {
			if pane.XMLName.Local == "section" && len(pane.find("data-from", idOf("5"))) == 0 {
				t.Errorf("a pane of %s has nothing from line 5", view.name)
			}
		}
	}
	tiers := f.find("data-view", "asm")[0].Children
	if one, two := len(tiers[0].find("data-from", idOf("2"))), len(tiers[1].find("data-from", idOf("2"))); one != 0 || two == 0 {
		t.Errorf("the callee gave %d instructions to tier 1 and %d to tier 2; only tier 2 inlines", one, two)
	}
}

func TestHugeFunctionIsAbridged(t *testing.T) {
	html, main := makePage(t, pressure(40, 800))
	for _, name := range []string{"cfg", "live", "regalloc", "asm"} {
		view := main.find("data-view", name)[0]
		if notes := view.find("class", "note"); len(notes) != 2 || strings.Contains(html, "<svg") {
			t.Errorf("%s has %d notes, want one for each tier and no drawing", name, len(notes))
		}
	}
}
