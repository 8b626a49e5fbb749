package dump

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
	"minijit/internal/engine"
	"minijit/internal/ir"
	"minijit/internal/link"
)

// preprocessed is the output of the preprocessor, by the line that it came from.
type preprocessed map[place][]string

type place struct {
	file string
	line int
}

// preprocess runs the preprocessor again on the sources that e has loaded.
func preprocess(e *engine.Engine, sources []engine.Source) (preprocessed, error) {
	all := preprocessed{}
	for _, src := range sources {
		var text strings.Builder
		if _, err := e.Preprocess(&text, src); err != nil {
			return nil, err
		}
		for at, lines := range byPlace(text.String()) {
			if all[at] == nil { // a header may be in several sources
				all[at] = lines
			}
		}
	}
	return all, nil
}

// byPlace follows the line markers of preprocessed text.
func byPlace(text string) preprocessed {
	lines := preprocessed{}
	var at place
	for l := range strings.SplitSeq(text, "\n") {
		if marked, ok := parseMarker(l); ok {
			at = marked
			continue
		}
		if l != "" {
			lines[at] = append(lines[at], l)
		}
		at.line++
	}
	return lines
}

// parseMarker parses a line such as: # 12 "file.c"
func parseMarker(text string) (at place, ok bool) {
	rest, ok := strings.CutPrefix(text, "# ")
	number, file, _ := strings.Cut(rest, " ")
	line, numberErr := strconv.Atoi(number)
	file, fileErr := strconv.Unquote(file)
	return place{file, line}, ok && numberErr == nil && fileErr == nil
}

// WritePreprocessed writes the definitions of some functions after preprocessing.
func WritePreprocessed(w io.Writer, e *engine.Engine, sources []engine.Source, functions []ir.Sym) error {
	p, err := preprocess(e, sources)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	for _, sym := range functions {
		for _, l := range p.lines(e.Image().Info(sym)) {
			out.WriteString(l.text + "\n")
		}
	}
	return out.Flush()
}

func (p preprocessed) lines(function link.Info) (lines []line) {
	for _, o := range definition(function) {
		for _, text := range p[place{o.name, o.number}] {
			lines = append(lines, line{text, []origin{o}})
		}
	}
	return lines
}

// definition returns the lines of a function, from its name to its closing brace.
func definition(function link.Info) (origins []origin) {
	files, object := function.Files, function.Object
	file := files.File(object.Pos)
	end := min(files.Site(object.Func.End), file.Base+source.Pos(len(file.Text)))
	for pos := files.Site(object.Pos); pos <= end; {
		origins = append(origins, originOf(files, pos)...)
		rest, _, _ := strings.Cut(file.Text[pos-file.Base:], "\n")
		pos += source.Pos(len(rest) + 1)
	}
	return origins
}

func treeLines(function link.Info) (lines []line) {
	for _, l := range ast.Lines(function.Object) {
		lines = append(lines, line{l.Text, originOf(function.Files, l.Pos)})
	}
	return lines
}
