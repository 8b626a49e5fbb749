package source

import (
	"sort"
	"strconv"
	"strings"
	"sync"
)

// A File is one inclusion of a source file. The byte at offset n of Text is at position Base+n.
type File struct {
	Name       string
	Text       string
	Base       Pos
	IncludedAt Pos  // the #include directive, or NoPos
	System     bool // a system or built-in header, in which warnings are not reported

	renames    []rename
	linesOnce  sync.Once
	lineStarts []int32
}

// A rename is the effect of a #line directive on the text from offset onwards.
type rename struct {
	offset int
	name   string
	line   int
}

// A Position is a place in a file as a person would name it.
type Position struct {
	File   string
	Line   int // from 1; 0 if there is no position
	Column int // from 1, in bytes
}

// String returns "file:line:column".
func (p Position) String() string {
	return p.File + ":" + strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Column)
}

// SetLine gives a name and a number to the line that starts at offset, as #line does.
// Offsets must not decrease from call to call.
func (f *File) SetLine(offset int, name string, line int) {
	f.renames = append(f.renames, rename{offset, name, line})
}

// lineIndex returns the number of newlines before offset.
func (f *File) lineIndex(offset int) int {
	f.linesOnce.Do(f.findLines)
	return sort.Search(len(f.lineStarts), func(i int) bool { return int(f.lineStarts[i]) > offset }) - 1
}

func (f *File) findLines() {
	f.lineStarts = make([]int32, 1, strings.Count(f.Text, "\n")+1)
	for start := 0; ; {
		n := strings.IndexByte(f.Text[start:], '\n')
		if n < 0 {
			return
		}
		start += n + 1
		f.lineStarts = append(f.lineStarts, int32(start))
	}
}

func (f *File) position(offset int) Position {
	index := f.lineIndex(offset)
	p := Position{File: f.Name, Line: index + 1, Column: offset - int(f.lineStarts[index]) + 1}
	if i := sort.Search(len(f.renames), func(i int) bool { return f.renames[i].offset > offset }); i > 0 {
		r := f.renames[i-1]
		p.File = r.name
		p.Line = r.line + index - f.lineIndex(r.offset)
	}
	return p
}

func (f *File) lineText(offset int) string {
	index := f.lineIndex(offset)
	line, _, _ := strings.Cut(f.Text[f.lineStarts[index]:], "\n")
	return line
}

// identifierAt returns the name of the macro whose definition starts at offset.
func (f *File) identifierAt(offset int) string {
	text := f.Text[offset:]
	if n := strings.IndexAny(text, "(/\\ \t\n"); n >= 0 {
		return text[:n]
	}
	return text
}
