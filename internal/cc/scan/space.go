package scan

import (
	"strings"

	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// skipSpace skips white space, comments and splices, and notes them in the next token's flags.
func (s *Scanner) skipSpace() {
	if s.offset < len(s.text) {
		if c := s.text[s.offset]; c > ' ' && c != '/' && c != '\\' {
			return
		}
	}
	text, i, flags := s.text, s.offset, s.flags
loop:
	for i < len(text) {
		switch text[i] {
		case ' ', '\t', '\f', '\v', 0, endOfFileMark:
			flags |= token.Space
			i++
		case '\n':
			if s.inDirective {
				break loop
			}
			flags |= token.Space | token.LineStart
			i++
		case '/':
			end := s.commentEnd(i)
			if end == i {
				break loop
			}
			flags |= token.Space
			i = end
		case '\\':
			end := skipSplices(text, i)
			if end == i {
				break loop
			}
			i = end
		default:
			break loop
		}
	}
	s.offset, s.flags = i, flags
}

// endOfFileMark is the Ctrl-Z that DOS editors append to a file.
const endOfFileMark = 0x1a

// commentEnd returns the offset after the comment that the slash at start opens, or start if it opens none.
func (s *Scanner) commentEnd(start int) int {
	text := s.text
	i := skipSplices(text, start+1)
	switch {
	case at(text, i) == '/' && (s.dialect.LineComments || at(text, i+1) != '*'):
		return s.lineEnd(i)
	case at(text, i) != '*':
		return start
	}
	for i++; ; {
		n := strings.IndexByte(text[i:], '*')
		if n < 0 {
			break
		}
		i = skipSplices(text, i+n+1)
		if at(text, i) == '/' {
			return i + 1
		}
	}
	pos := s.base
	if !s.inFragment {
		pos += source.Pos(start)
	}
	s.diags.Fatalf(pos, "unterminated comment")
	return len(text)
}

// lineEnd returns the offset of the first newline from i onwards that is not spliced away.
func (s *Scanner) lineEnd(i int) int {
	for {
		n := strings.IndexByte(s.text[i:], '\n')
		if n < 0 {
			return len(s.text)
		}
		if !strings.HasSuffix(strings.TrimRight(s.text[i:i+n], " \t"), `\`) {
			return i + n
		}
		i += n + 1
	}
}

// skipLine moves past the end of the logical line without making tokens.
func (s *Scanner) skipLine() {
	text, i := s.text, s.offset
	for i < len(text) && text[i] != '\n' {
		switch byteClass[text[i]] {
		case slash:
			i = max(s.commentEnd(i), i+1)
		case special:
			i = s.skipSpecial(i)
		default:
			i++
		}
	}
	s.offset, s.flags = min(i+1, len(text)), token.Space|token.LineStart
}

// skipSpecial returns the offset after the splice, literal or other byte at i.
func (s *Scanner) skipSpecial(i int) int {
	text := s.text
	quote := text[i]
	if quote != '"' && quote != '\'' || quote == '\'' && s.followsNumber(i) {
		return max(skipSplices(text, i), i+1)
	}
	escaped := false
	for i = skipSplices(text, i+1); i < len(text) && text[i] != '\n'; i = skipSplices(text, i+1) {
		if text[i] == quote && !escaped {
			return i + 1
		}
		escaped = text[i] == '\\' && !escaped
	}
	return i
}

// followsNumber reports whether the apostrophe at i is a digit separator.
func (s *Scanner) followsNumber(i int) bool {
	if !s.dialect.DigitSeparators || !isWordByte(at(s.text, i+1)) {
		return false
	}
	start := i
	for start > 0 && isWordByte(s.text[start-1]) {
		start--
	}
	return start < i && (byteClass[s.text[start]] == digit || start > 0 && s.text[start-1] == '\'')
}

// SkipToDirective skips lines up to the next directive, from the start of a
// line, and returns its #. It returns EOF if there is none.
func (s *Scanner) SkipToDirective() token.Token {
	for {
		if c, ok := s.Peek(); !ok || c == '#' || c == '%' {
			if t := s.Next(); t.Kind == token.Hash || t.Kind == token.EOF {
				return t
			}
		}
		s.skipLine()
	}
}

// skipSplices returns the offset after any line splices at i. Like gcc, it
// allows blanks between the backslash and the newline.
func skipSplices(text string, i int) int {
	for i < len(text) && text[i] == '\\' {
		end := i + 1
		for end < len(text) && (text[end] == ' ' || text[end] == '\t') {
			end++
		}
		if end == len(text) || text[end] != '\n' {
			break
		}
		i = end + 1
	}
	return i
}

// removeSplices returns the first limit bytes that text has once its lines are spliced.
func removeSplices(text string, limit int) string {
	if limit >= len(text) && !strings.Contains(text, "\n") {
		return text
	}
	var out strings.Builder
	out.Grow(min(limit, len(text)))
	for i := skipSplices(text, 0); i < len(text) && out.Len() < limit; i = skipSplices(text, i+1) {
		out.WriteByte(text[i])
	}
	return out.String()
}

// lookahead is the most bytes past a token that decide where it ends: a \U name.
const lookahead = 10

// mayBeSpliced reports whether a splice could change the token that measure found at text[:n].
func mayBeSpliced(text string, kind token.Kind, n int) bool {
	if kind == token.Other {
		return true
	}
	// A splice may hide behind an unfinished "...", "%:%:", digit separator or universal character name.
	for i := n; i < len(text) && i < n+lookahead; i++ {
		switch c := text[i]; {
		case c == '\\':
			return true
		case c != '.' && c != '%' && c != '\'':
			return false
		}
	}
	return false
}

// measureSpliced is measure for a token that may span lines. It returns the
// token's spelling and the length that it has in text.
func measureSpliced(text string, d *dialect.Traits) (kind token.Kind, spelling string, n int) {
	for window := 4 * lookahead; ; window *= 2 {
		joined := removeSplices(text, window)
		kind, length := measure(joined, d)
		if len(joined) == window && length+lookahead > window {
			continue
		}
		for range length {
			n = skipSplices(text, n) + 1
		}
		return kind, joined[:length], n
	}
}
