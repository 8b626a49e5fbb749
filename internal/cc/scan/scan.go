// Package scan splits C text into preprocessing tokens and decodes the values of literals.
//
// The scanner works on the text of a file in place. It skips comments, and looks through line
// splices, which are backslashes at the ends of lines (translation phases 2 and 3). It knows
// no keywords and no macros. Each token is the longest that fits, so "n+++0x1p-2" gives the
// identifier n, the operators ++ and +, and one number.
//
// A literal is at first only a spelling, since the preprocessor may still paste it to
// something or throw it away. [Literals] finds its value, and its mistakes, when it is used.
package scan

import (
	"strings"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A Scanner reads the tokens of one file.
type Scanner struct {
	names   *token.Names
	diags   *diag.List
	dialect *dialect.Traits

	text        string
	base        source.Pos
	offset      int
	flags       token.Flags // of the next token
	inDirective bool
	inFragment  bool // the text is in no file, and everything in it is at base
}

// New returns a scanner with no text.
func New(names *token.Names, diags *diag.List, d *dialect.Traits) Scanner {
	return Scanner{names: names, diags: diags, dialect: d}
}

// Open starts on a file, after its #! line if it has one.
func (s *Scanner) Open(f *source.File) {
	s.text, s.base, s.offset = f.Text, f.Base, 0
	s.flags, s.inDirective = token.LineStart, false
	if strings.HasPrefix(s.text, "#!") {
		s.offset = s.lineEnd(0)
	}
}

// Fragment appends the tokens of a text that is in no file to dst, all at pos.
func (s *Scanner) Fragment(dst []token.Token, text string, pos source.Pos) []token.Token {
	fragment := Scanner{names: s.names, diags: s.diags, dialect: s.dialect, text: text, base: pos, inFragment: true}
	for t := fragment.Next(); t.Kind != token.EOF; t = fragment.Next() {
		t.Pos = pos
		dst = append(dst, t)
	}
	return dst
}

// Single returns the token that a non-empty text spells, if it spells exactly one.
func (s *Scanner) Single(text string) (token.Token, bool) {
	kind, n := measure(text, s.dialect)
	if n != len(text) || kind == token.Other {
		return token.Token{}, false
	}
	return token.Token{Kind: kind, Name: s.spelling(kind, text)}, true
}

// Next returns the next token. In a directive, it returns Newline at the end
// of the line, and goes on doing so until EndDirective.
func (s *Scanner) Next() token.Token {
	s.skipSpace()
	t := token.Token{Flags: s.flags, Pos: s.base + source.Pos(s.offset)}
	rest := s.text[s.offset:]
	if rest == "" || rest[0] == '\n' {
		if s.inDirective {
			t.Kind = token.Newline
		}
		return t
	}
	s.flags = 0

	// Most tokens are one-byte punctuators or plain identifiers.
	if t.Kind = loneBytes[rest[0]]; t.Kind != token.EOF {
		s.offset++
		return t
	}
	if byteClass[rest[0]] == letter {
		if n := wordEnd(rest, 1); n < len(rest) && byteClass[rest[n]] != special {
			s.offset += n
			t.Kind, t.Name = token.Ident, s.names.Intern(rest[:n])
			return t
		}
	}

	kind, n := measure(rest, s.dialect)
	text := rest[:n]
	if mayBeSpliced(rest, kind, n) {
		kind, text, n = measureSpliced(rest, s.dialect)
	}
	s.offset += n
	t.Kind, t.Name = kind, s.spelling(kind, text)
	return t
}

// spelling interns the text of a token, unless its kind says it all.
func (s *Scanner) spelling(kind token.Kind, text string) token.Name {
	switch {
	case kind.IsPunctuator() && text[0] == kind.String()[0]:
		return token.NoName
	case kind == token.Ident:
		text = expandUniversalNames(text)
	}
	return s.names.Intern(text)
}

// Peek returns the first byte of the next token, and false at the end of the file.
func (s *Scanner) Peek() (byte, bool) {
	s.skipSpace()
	if s.offset == len(s.text) {
		return 0, false
	}
	return s.text[s.offset], true
}

// Offset returns the offset of the first byte not yet read.
func (s *Scanner) Offset() int { return s.offset }

// BeginDirective makes the end of the current line a token.
func (s *Scanner) BeginDirective() { s.inDirective = true }

// InDirective reports whether the scanner is between BeginDirective and EndDirective.
func (s *Scanner) InDirective() bool { return s.inDirective }

// EndDirective skips to the start of the next line.
func (s *Scanner) EndDirective() {
	s.skipLine()
	s.inDirective = false
}

// HeaderName reads a <name> or "name", delimiters included, if one comes next on this line.
func (s *Scanner) HeaderName() (string, bool) {
	var closer byte
	switch c, _ := s.Peek(); c {
	case '<':
		closer = '>'
	case '"':
		closer = '"'
	default:
		return "", false
	}
	for i := s.offset + 1; i < len(s.text) && s.text[i] != '\n'; i = skipSplices(s.text, i+1) {
		if s.text[i] == closer {
			name := s.text[s.offset : i+1]
			s.offset, s.flags = i+1, 0
			return removeSplices(name, len(name)), true
		}
	}
	return "", false
}
