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

	renames   []rename
	linesOnce sync.Once
	lines     []line // that hold every lineStride'th byte
}

// lineStride is the most text that is searched to find a line. A table of all the lines
// would cost a large file a few per cent of its time, at the first use of __LINE__.
const lineStride = 512

// A line is one of a file's, whatever #line may call it.
type line struct {
	index int32 // the number of newlines before it
	start int32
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

// lineAt returns the line that holds offset.
func (f *File) lineAt(offset int) line {
	f.linesOnce.Do(f.findLines)
	offset = min(offset, len(f.Text))
	return f.advance(f.lines[offset/lineStride], offset-offset%lineStride, offset)
}

// advance returns the line that holds the offset to, given the one that holds from.
func (f *File) advance(l line, from, to int) line {
	text := f.Text[from:to]
	if n := strings.Count(text, "\n"); n > 0 {
		return line{l.index + int32(n), int32(from + strings.LastIndexByte(text, '\n') + 1)}
	}
	return l
}

func (f *File) findLines() {
	f.lines = make([]line, len(f.Text)/lineStride+1)
	for i := 1; i < len(f.lines); i++ {
		f.lines[i] = f.advance(f.lines[i-1], (i-1)*lineStride, i*lineStride)
	}
}

func (f *File) position(offset int) Position {
	l := f.lineAt(offset)
	p := Position{File: f.Name, Line: int(l.index) + 1, Column: offset - int(l.start) + 1}
	if i := sort.Search(len(f.renames), func(i int) bool { return f.renames[i].offset > offset }); i > 0 {
		r := f.renames[i-1]
		p.File = r.name
		p.Line = r.line + int(l.index-f.lineAt(r.offset).index)
	}
	return p
}

func (f *File) lineText(offset int) string {
	text, _, _ := strings.Cut(f.Text[f.lineAt(offset).start:], "\n")
	return text
}

// identifierAt returns the name of the macro whose definition starts at offset.
func (f *File) identifierAt(offset int) string {
	text := f.Text[offset:]
	if n := strings.IndexAny(text, "(/\\ \t\n"); n >= 0 {
		return text[:n]
	}
	return text
}
