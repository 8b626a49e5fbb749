package cpp

import (
	"slices"
	"strings"

	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// position returns where a token of the macro's body is in this expansion.
func (c *call) position(t token.Token) source.Pos {
	if c.base == source.NoPos {
		return c.site
	}
	return c.base + (t.Pos - c.macro.pos)
}

// substitute appends body to out with arguments put in and # and ## applied
// (C23 6.10.5.1 to 6.10.5.3). It leaves placemarkers for the caller to remove.
func (p *Preprocessor) substitute(c *call, out, body []token.Token) []token.Token {
	p.charge(len(body), c.site)
	var space token.Flags // owed to the next token by empty arguments
	afterPaste := false
	for i := 0; i < len(body); i++ {
		t := body[i]
		t.Pos = c.position(t)
		beforePaste := t.Flags&pasteNext != 0
		start := len(out)
		switch t.Kind {
		case token.Param:
			if afterPaste && c.isGNUComma(out[start-1], t) {
				out, afterPaste = p.substituteAfterComma(c, out, t), beforePaste
				continue
			}
			out = p.substituteParam(c, out, t, afterPaste || beforePaste)
		case token.VaOpt:
			content := body[i+1:][:t.Name]
			i += len(content)
			if len(p.expandedArgument(c, len(c.args)-1)) > 0 {
				out = p.substitute(c, out, content)
			}
		default:
			out = append(out, token.Token{Kind: t.Kind, Pos: t.Pos, Name: t.Name})
		}

		if t.Flags&stringify != 0 {
			out = append(out[:start], p.stringify(out[start:], t.Pos))
		}
		// Even an item with no ## beside it may be at the edge of a __VA_OPT__ that has one.
		if len(out) == start && c.macro.pastes {
			out = append(out, token.Token{Kind: token.Placemarker})
		}
		space |= t.Flags & token.Space
		if len(out) > start {
			out[start].Flags = out[start].Flags&^token.Space | space
			space = 0
		}
		if afterPaste {
			out = p.paste(out, start, t.Pos)
		}
		afterPaste = beforePaste
	}
	return out
}

func (p *Preprocessor) substituteParam(c *call, out []token.Token, param token.Token, pasted bool) []token.Token {
	argument := c.writtenArgument(int(param.Name))
	if !pasted && param.Flags&stringify == 0 {
		argument = p.expandedArgument(c, int(param.Name))
	}
	p.charge(len(argument), c.site)
	return append(out, argument...)
}

// isGNUComma reports whether "left ## param" is GNU's ", ## __VA_ARGS__".
func (c *call) isGNUComma(left, param token.Token) bool {
	return left.Kind == token.Comma && c.macro.variadic && int(param.Name) == len(c.args)-1 && param.Flags&stringify == 0
}

// substituteAfterComma appends the variable arguments, or drops the comma before them if they were omitted.
func (p *Preprocessor) substituteAfterComma(c *call, out []token.Token, param token.Token) []token.Token {
	if c.omitted {
		out[len(out)-1] = token.Token{Kind: token.Placemarker}
		return out
	}
	return p.substituteParam(c, out, param, true)
}

func removePlacemarkers(tokens []token.Token) []token.Token {
	kept := tokens[:0]
	var space token.Flags
	for _, t := range tokens {
		if t.Kind == token.Placemarker {
			space |= t.Flags
			continue
		}
		t.Flags |= space
		kept, space = append(kept, t), 0
	}
	return kept
}

// paste joins tokens[i-1] and tokens[i].
func (p *Preprocessor) paste(tokens []token.Token, i int, pos source.Pos) []token.Token {
	left, right := tokens[i-1], tokens[i]
	joined := left
	switch {
	case right.Kind == token.Placemarker:
	case left.Kind == token.Placemarker:
		joined = right
	default:
		first, second := p.names.Spelling(left), p.names.Spelling(right)
		p.charge(len(first)+len(second), pos)
		var ok bool
		if joined, ok = p.scanner.Single(first + second); !ok {
			p.diags.Errorf(pos, "pasting '%s' and '%s' does not give a valid token", first, second)
			return tokens
		}
		joined.Pos = left.Pos
	}
	joined.Flags = joined.Flags&^token.Space | left.Flags&token.Space
	tokens[i-1] = joined
	return slices.Delete(tokens, i, i+1)
}

// stringify returns the string literal that spells tokens.
func (p *Preprocessor) stringify(tokens []token.Token, pos source.Pos) token.Token {
	var text strings.Builder
	text.WriteByte('"')
	for i, t := range removePlacemarkers(tokens) {
		if i > 0 && t.Flags&token.Space != 0 {
			text.WriteByte(' ')
		}
		spelling := p.names.Spelling(t)
		p.charge(len(spelling), pos)
		if t.Kind == token.StringLit || t.Kind == token.CharLit || t.Kind == token.Other && spelling != `\` {
			writeEscaped(&text, spelling)
		} else {
			text.WriteString(spelling)
		}
	}
	text.WriteByte('"')
	literal, ok := p.scanner.Single(text.String())
	if !ok {
		p.diags.Errorf(pos, "'#' does not give a valid string literal")
		literal = token.Token{Kind: token.StringLit, Name: p.names.Intern(`""`)}
	}
	literal.Pos = pos
	return literal
}

// writeEscaped writes text as the inside of a string literal.
func writeEscaped(out *strings.Builder, text string) {
	for i := range len(text) {
		switch c := text[i]; c {
		case '"', '\\':
			out.WriteByte('\\')
			out.WriteByte(c)
		case '\n':
			out.WriteString(`\n`)
		default:
			out.WriteByte(c)
		}
	}
}

// quote returns the string literal whose value is text.
func quote(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	writeEscaped(&out, text)
	out.WriteByte('"')
	return out.String()
}

// spell returns tokens as text, with one space wherever they had any.
func (p *Preprocessor) spell(tokens []token.Token) string {
	var text strings.Builder
	for i, t := range tokens {
		if i > 0 && t.Flags&token.Space != 0 {
			text.WriteByte(' ')
		}
		if text.Len() > maxExpansionWork {
			p.expansionTooLarge(t.Pos)
		}
		text.WriteString(p.names.Spelling(t))
	}
	return text.String()
}
