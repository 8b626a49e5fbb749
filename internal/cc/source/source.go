// Package source holds the text of C files and gives every token a compact position.
//
// A [Pos] is an index into one range of numbers, which a [Set] shares out between files and
// macro expansions. Each inclusion of a file takes one position for each of its bytes, and each
// expansion takes one for each byte of the macro's definition. If a file starts at position 1000,
// its 21st byte is 1020. If a macro is then used there and is given the positions from 5000 on,
// 5003 stands for the fourth byte of its definition, as it was expanded at 1020.
//
// So four bytes say where a token was written and how it got to where it is. Lines, columns and
// the chains of includes and macros are worked out only when someone asks.
//
// Any number of goroutines may resolve positions while one adds to the Set. A change to a File
// that has been added needs them all to be still.
package source

import "slices"

// Pos identifies a byte of a file, possibly as seen through macro expansions.
type Pos int32

// NoPos is the position of something that has no place in the source.
const NoPos Pos = 0

// Files lie below firstExpansion and expansions from there to lastPos.
const (
	firstExpansion Pos = 1 << 30
	lastPos        Pos = 1<<31 - 1
)

// FromMacro reports whether p is in the replacement list of an expanded macro.
// The tokens of a macro's arguments keep their own positions.
func (p Pos) FromMacro() bool { return p >= firstExpansion }

// A Set is a collection of files and macro expansions. The zero Set is empty and ready to use.
type Set struct {
	files         log[*File]
	expansions    log[expansion]
	fileSize      Pos // positions that files have taken
	expansionSize Pos // positions that expansions have taken
}

// An expansion maps the positions from base onwards to those from definition onwards.
type expansion struct {
	base       Pos
	definition Pos // the macro's name in its #define
	site       Pos // the macro's name where it was used
}

// AddFile adds one inclusion of a file whose text has been through [Decode].
// includedAt is NoPos for a main file. The result is nil if the Set is full.
func (s *Set) AddFile(name, text string, includedAt Pos, system bool) *File {
	if len(text)+2 > int(firstExpansion-s.fileSize) {
		return nil
	}
	f := &File{Name: name, Text: text, Base: s.fileSize + 1, IncludedAt: includedAt, System: system}
	if !s.files.add(f) {
		return nil
	}
	s.fileSize += Pos(len(text)) + 1
	return f
}

// AddExpansion records that the macro whose name is at definition was used at
// site. A token at definition+n, for n below size, is at the result plus n in
// this expansion. The result is NoPos if the Set is full.
func (s *Set) AddExpansion(definition Pos, size int32, site Pos) Pos {
	base := firstExpansion + s.expansionSize
	if Pos(size) > lastPos-base || !s.expansions.add(expansion{base, definition, site}) {
		return NoPos
	}
	s.expansionSize += Pos(size)
	return base
}

func (s *Set) expansionAt(p Pos) expansion {
	return *s.expansions.lastBefore(func(e *expansion) bool { return e.base > p })
}

// Site returns the place in a file that gave rise to p: p itself, or the use of the outermost macro.
func (s *Set) Site(p Pos) Pos {
	for p.FromMacro() {
		p = s.expansionAt(p).site
	}
	return p
}

// Spelling returns the place in a file where the token at p is written.
func (s *Set) Spelling(p Pos) Pos {
	if !p.FromMacro() {
		return p
	}
	e := s.expansionAt(p)
	return e.definition + (p - e.base)
}

// File returns the file that holds the site of p, or nil for NoPos.
func (s *Set) File(p Pos) *File {
	p = s.Site(p)
	if f := s.files.lastBefore(func(f **File) bool { return (*f).Base > p }); f != nil {
		return *f
	}
	return nil
}

// Position resolves the site of p, honouring #line. NoPos gives the zero Position.
func (s *Set) Position(p Pos) Position {
	p = s.Site(p)
	f := s.File(p)
	if f == nil {
		return Position{}
	}
	return f.position(int(p - f.Base))
}

// Line returns the text of the line that holds the site of p, without its newline.
func (s *Set) Line(p Pos) string {
	p = s.Site(p)
	f := s.File(p)
	if f == nil {
		return ""
	}
	return f.lineText(int(p - f.Base))
}

// InSystemHeader reports whether the token at p is written in a system or built-in header.
func (s *Set) InSystemHeader(p Pos) bool {
	f := s.File(s.Spelling(p))
	return f != nil && f.System
}

// IncludeChain returns the #include directives that led to the site of p, innermost first.
func (s *Set) IncludeChain(p Pos) []Pos {
	var chain []Pos
	for f := s.File(p); f != nil && f.IncludedAt != NoPos; f = s.File(f.IncludedAt) {
		chain = append(chain, f.IncludedAt)
	}
	return chain
}

// A MacroStep is one level of the expansion that produced a token.
type MacroStep struct {
	Macro string
	Pos   Pos // in the macro's replacement list
}

// MacroChain returns the expansions that produced the token at p, outermost first.
func (s *Set) MacroChain(p Pos) []MacroStep {
	var chain []MacroStep
	for p.FromMacro() {
		e := s.expansionAt(p)
		f := s.File(e.definition)
		chain = append(chain, MacroStep{f.identifierAt(int(e.definition - f.Base)), s.Spelling(p)})
		p = e.site
	}
	slices.Reverse(chain)
	return chain
}

// Before reports whether the preprocessor read the site of p before that of q.
func (s *Set) Before(p, q Pos) bool {
	p, q = s.Site(p), s.Site(q)
	for p != NoPos && q != NoPos {
		// A file is added after its includer, so the later of the two cannot contain the other.
		switch f, g := s.File(p), s.File(q); {
		case f.Base > g.Base && f.IncludedAt != NoPos:
			p = s.Site(f.IncludedAt)
		case g.Base > f.Base && g.IncludedAt != NoPos:
			q = s.Site(g.IncludedAt)
		default:
			return p < q
		}
	}
	return p < q
}
