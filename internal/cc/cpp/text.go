package cpp

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

const (
	maxBlankLines = 8 // a longer gap gets a line marker
	maxIndent     = 80
)

// WriteText writes the remaining tokens as C text with line markers, like gcc -E.
func (p *Preprocessor) WriteText(w io.Writer) error {
	p.keepPragmas = true
	out := textWriter{p: p, out: bufio.NewWriter(w)}
	defer func() {
		p.keepPragmas = false
		out.out.Flush() // what came before a fatal error
	}()
	for t := p.Next(); t.Kind != token.EOF; t = p.Next() {
		out.write(t)
	}
	out.endLine()
	return out.out.Flush()
}

type textWriter struct {
	p        *Preprocessor
	out      *bufio.Writer
	file     string // the place that the current output line stands for
	line     int
	previous token.Token // EOF at the start of a line
}

func (w *textWriter) write(t token.Token) {
	switch {
	case t.Kind == token.PragmaEnd:
		w.endLine()
		return
	case t.Kind == token.Pragma || t.Flags&token.LineStart != 0 || w.previous.Kind == token.EOF:
		w.startLine(w.p.files.Position(t.Pos))
	case t.Flags&token.Space != 0 || w.wouldJoin(t):
		w.out.WriteByte(' ')
	}
	w.out.WriteString(w.p.names.Spelling(t))
	w.previous = t
}

// wouldJoin reports whether t, written straight after the previous token, might be scanned differently.
func (w *textWriter) wouldJoin(t token.Token) bool {
	const separators = "()[]{},;"
	left, right := w.p.names.Spelling(w.previous), w.p.names.Spelling(t)
	if strings.Contains(separators, left) || strings.Contains(separators, right) {
		return false
	}
	adjacentInSource := w.previous.Pos+source.Pos(len(left)) == t.Pos && !t.Pos.FromMacro()
	return !adjacentInSource
}

func (w *textWriter) endLine() {
	if w.previous.Kind != token.EOF {
		w.out.WriteByte('\n')
		w.line++
		w.previous = token.Token{}
	}
}

func (w *textWriter) startLine(at source.Position) {
	w.endLine()
	if gap := at.Line - w.line; at.File == w.file && 0 <= gap && gap <= maxBlankLines {
		w.out.WriteString(strings.Repeat("\n", gap))
	} else {
		w.out.WriteString("# " + strconv.Itoa(at.Line) + " " + quote(at.File) + "\n")
	}
	w.file, w.line = at.File, at.Line
	w.out.WriteString(strings.Repeat(" ", min(at.Column-1, maxIndent)))
}
