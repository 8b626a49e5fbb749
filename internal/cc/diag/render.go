package diag

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"minijit/internal/cc/source"
)

const (
	excerptWidth  = 160 // longer source lines are cut around the caret
	maxChainSteps = 8   // longer include and macro chains lose their middle
)

// Terminal styles.
const (
	bold    = "\x1b[1m"
	red     = "\x1b[1;31m"
	green   = "\x1b[1;32m"
	magenta = "\x1b[1;35m"
	cyan    = "\x1b[1;36m"
	plain   = "\x1b[0m"
)

// Render writes every diagnostic as "file:line:col: severity: message" with its
// source line, a caret, its include and macro chains and its notes.
func (l *List) Render(w io.Writer, colour bool) error {
	r := renderer{files: l.files, colour: colour}
	for _, d := range l.items {
		r.diagnostic(d)
	}
	if r.out.Len() == 0 {
		return nil
	}
	_, err := io.WriteString(w, r.out.String())
	return err
}

// String returns the diagnostic's first line, without colour.
func (d Diagnostic) String() string {
	var r renderer
	r.heading(d)
	return r.out.String()
}

type renderer struct {
	files    *source.Set
	colour   bool
	out      strings.Builder
	lastFile *source.File // whose include chain was shown last
}

func (r *renderer) styled(style, text string) {
	if r.colour {
		text = style + text + plain
	}
	r.out.WriteString(text)
}

func (r *renderer) diagnostic(d Diagnostic) {
	r.includeChain(d.Pos)
	r.message(d)
	for _, step := range shorten(r.files.MacroChain(d.Pos)) {
		r.message(Diagnostic{
			Pos:      step.Pos,
			Position: r.files.Position(step.Pos),
			Message:  "expanded from macro '" + step.Macro + "'",
		})
	}
	for _, note := range d.Notes {
		r.message(note)
	}
}

func shorten[T any](chain []T) []T {
	if len(chain) <= maxChainSteps {
		return chain
	}
	return slices.Delete(chain, maxChainSteps/2, len(chain)-maxChainSteps/2)
}

func (r *renderer) includeChain(pos source.Pos) {
	file := r.files.File(pos)
	if file == r.lastFile {
		return
	}
	r.lastFile = file
	for _, include := range slices.Backward(shorten(r.files.IncludeChain(pos))) {
		at := r.files.Position(include)
		fmt.Fprintf(&r.out, "In file included from %s:%d:\n", at.File, at.Line)
	}
}

func (r *renderer) message(d Diagnostic) {
	r.heading(d)
	r.out.WriteByte('\n')
	if d.Pos != source.NoPos {
		r.excerpt(r.files.Line(d.Pos), d.Position)
	}
}

func (r *renderer) heading(d Diagnostic) {
	if d.Position != (source.Position{}) {
		r.styled(bold, d.Position.String()+": ")
	}
	r.styled([...]string{Note: cyan, Warning: magenta, Error: red}[d.Severity], d.Severity.String()+": ")
	r.out.WriteString(printable(d.Message))
	switch {
	case d.Group == "":
	case d.Severity == Error:
		r.out.WriteString(" [-Werror=" + string(d.Group) + "]")
	default:
		r.out.WriteString(" [-W" + string(d.Group) + "]")
	}
}

// excerpt writes a source line and, below it, a caret under the column.
func (r *renderer) excerpt(line string, at source.Position) {
	before, after := line[:at.Column-1], line[at.Column-1:]
	if len(line) > excerptWidth {
		if len(before) > excerptWidth/2 {
			before = "..." + before[runeStart(before, len(before)-excerptWidth/2):]
		}
		if len(after) > excerptWidth/2 {
			after = after[:runeStart(after, excerptWidth/2)] + "..."
		}
	}
	gutter := fmt.Sprintf("%5d", at.Line)
	fmt.Fprintf(&r.out, "%s | %s\n%*s | ", gutter, printable(before+after), len(gutter), "")
	for _, c := range before {
		if c != '\t' {
			c = ' '
		}
		r.out.WriteRune(c)
	}
	r.styled(green, "^")
	r.out.WriteByte('\n')
}

// runeStart moves the offset i back to the start of a character.
func runeStart(text string, i int) int {
	for i > 0 && !utf8.RuneStart(text[i]) {
		i--
	}
	return i
}

// printable replaces control characters and invalid UTF-8, which would upset a terminal.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if c < ' ' && c != '\t' || 0x7f <= c && c < 0xa0 {
			return utf8.RuneError
		}
		return c
	}, text)
}
