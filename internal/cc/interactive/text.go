package interactive

import (
	"cmp"
	"slices"
	"strings"

	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// source returns C text for the tokens of an item: what the user wrote if that
// still means the same, and otherwise the tokens themselves.
func (s *Session) source(tokens []token.Token) string {
	text, start := s.written(tokens)
	if text != "" && !hasDirective(text) {
		macros, mark := s.pp.Checkpoint(), s.diags.Mark()
		again, _ := s.preprocess(Input{Name: start.File, Text: text, Line: start.Line})
		s.pp.Rollback(macros)
		s.diags.Rewind(mark)
		if sameTokens(tokens, again) {
			return text
		}
	}
	return s.spell(tokens, true)
}

// written returns the stretch of a file that tokens seem to come from, or "".
func (s *Session) written(tokens []token.Token) (text string, start source.Position) {
	last, suffix := tokens[len(tokens)-1], ""
	if last.Kind == token.Semicolon && last.Pos == tokens[len(tokens)-2].Pos { // the session supplied it
		last, suffix = tokens[len(tokens)-2], ";"
	}
	file := s.files.File(tokens[0].Pos)
	from, to := int(s.files.Site(tokens[0].Pos)-file.Base), int(s.files.Site(last.Pos)-file.Base)
	if s.files.File(last.Pos) != file || to < from {
		return "", start
	}
	if last.Pos.FromMacro() {
		to += len(firstLine(file.Text[to:]))
	} else {
		to = min(to+len(s.names.Spelling(last)), len(file.Text))
	}
	return file.Text[from:to] + suffix, s.files.Position(tokens[0].Pos)
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func hasDirective(text string) bool {
	for line := range strings.Lines(text) {
		if strings.HasPrefix(strings.TrimSpace(line), "#") {
			return true
		}
	}
	return false
}

// spell writes tokens out, with the breaks between lines that they had if lines is set.
func (s *Session) spell(tokens []token.Token, lines bool) string {
	var text strings.Builder
	depth := 0
	for i, t := range tokens {
		if t.Kind == token.RBrace {
			depth--
		}
		switch {
		case i == 0:
		case lines && t.Flags&token.LineStart != 0:
			text.WriteString("\n" + strings.Repeat("    ", depth))
		case s.needsSpace(tokens[i-1], t):
			text.WriteByte(' ')
		}
		text.WriteString(s.names.Spelling(t))
		if t.Kind == token.LBrace {
			depth++
		}
	}
	return text.String()
}

// needsSpace reports whether two tokens were apart, or might run together.
func (s *Session) needsSpace(a, b token.Token) bool {
	separates := func(kind token.Kind) bool {
		switch kind {
		case token.LParen, token.RParen, token.LBrack, token.RBrack, token.Comma, token.Semicolon:
			return true
		}
		return false
	}
	if b.Flags&(token.Space|token.LineStart) != 0 {
		return true
	}
	adjacent := b.Pos == a.Pos+source.Pos(len(s.names.Spelling(a)))
	return !adjacent && !separates(a.Kind) && !separates(b.Kind)
}

// A macro is one that the user has defined.
type macro struct {
	name token.Name
	pos  source.Pos
	text string // its directive
}

// userMacros returns the macros from outside the system's headers, oldest first.
func (s *Session) userMacros() (macros []macro) {
	for name, pos := range s.pp.Macros() {
		if file := s.files.File(pos); !file.System {
			macros = append(macros, macro{name, pos, "#define " + logicalLine(file.Text[pos-file.Base:])})
		}
	}
	slices.SortFunc(macros, func(a, b macro) int { return cmp.Compare(a.pos, b.pos) })
	return macros
}

// logicalLine returns text up to the first newline that is neither escaped nor in a comment.
func logicalLine(text string) string {
	var quote byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '\n':
			return text[:i]
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case strings.HasPrefix(text[i:], "//"):
			return text[:i] + firstLine(text[i:])
		case strings.HasPrefix(text[i:], "/*"):
			i += strings.Index(text[i+2:], "*/") + len("*/") + 1
		}
	}
	return text
}
