package cpp

import (
	"slices"
	"strconv"
	"strings"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/token"
)

// directive runs the directive that hash starts, and leaves the scanner on the next line that counts.
func (p *Preprocessor) directive(hash token.Token) {
	p.scanner.BeginDirective()
	name := p.scanner.Next()
	switch word := p.names.Text(name.Name); word {
	case "if", "ifdef", "ifndef":
		p.ifDirective(hash, word)
	case "elif", "elifdef", "elifndef", "else":
		p.elseDirective(hash, word)
	case "endif":
		p.endifDirective(hash)
	case "include", "include_next", "import":
		p.includeDirective(hash, word)
	case "embed":
		p.embedDirective(name)
	case "pragma":
		line := p.restOfLine()
		p.endDirective()
		p.pragma(hash.Pos, line)
	case "line":
		p.lineDirective(p.expanded(), false)
	default:
		if name.Kind == token.IntLit {
			p.lineDirective(name, true)
			return
		}
		p.simpleDirective(name, word)
		p.endDirective()
	}
}

// simpleDirective runs a directive that has no effect on where reading goes on.
func (p *Preprocessor) simpleDirective(name token.Token, word string) {
	switch word {
	case "define":
		p.defineDirective()
	case "undef":
		p.undefDirective()
	case "error":
		p.diags.Errorf(name.Pos, "%s", strings.TrimSpace("#error "+p.spell(p.restOfLine())))
	case "warning":
		p.diags.Warnf(diag.WarningDirective, name.Pos, "#warning %s", p.spell(p.restOfLine()))
	case "ident", "sccs":
		// These only label an object file.
	default:
		if name.Kind == token.Newline {
			return
		}
		known := []string{"define", "undef", "include", "if", "ifdef", "ifndef", "elif", "else", "endif", "error", "pragma"}
		hint := ""
		if meant := diag.Suggest(word, slices.Values(known)); meant != "" {
			hint = "; did you mean #" + meant + "?"
		}
		p.diags.Errorf(name.Pos, "invalid preprocessing directive #%s%s", p.names.Spelling(name), hint)
	}
}

// endDirective discards the rest of the directive.
func (p *Preprocessor) endDirective() {
	for len(p.contexts) > 0 {
		p.popContext()
	}
	p.scanner.EndDirective()
}

// restOfLine returns the remaining tokens of the directive, unexpanded. The next call overwrites them.
func (p *Preprocessor) restOfLine() []token.Token {
	p.line = p.line[:0]
	for t := p.scanner.Next(); t.Kind != token.Newline; t = p.scanner.Next() {
		p.line = append(p.line, t)
	}
	return p.line
}

func (p *Preprocessor) expectLineEnd(directive string) {
	if t := p.raw(); t.Kind != token.Newline {
		p.diags.Warnf(diag.ExtraTokens, t.Pos, "extra tokens at end of #%s directive", directive)
	}
}

// lineDirective runs #line, or a line marker from gcc -E, whose flags it ignores.
func (p *Preprocessor) lineDirective(number token.Token, isMarker bool) {
	line, err := strconv.ParseUint(strings.ReplaceAll(p.names.Text(number.Name), "'", ""), 10, 31)
	if number.Kind != token.IntLit || err != nil {
		p.diags.Errorf(number.Pos, "#line needs a line number from 0 to 2147483647")
		p.endDirective()
		return
	}
	name := p.files.Position(number.Pos).File
	if t := p.expanded(); t.Kind != token.Newline {
		if text, ok := p.stringValue(t); ok {
			name = text
		} else {
			p.diags.Errorf(t.Pos, "'%s' is not a valid file name", p.names.Spelling(t))
		}
		if !isMarker {
			p.expectLineEnd("line")
		}
	}
	p.endDirective()
	p.takeTurn()
	p.current().file.SetLine(p.scanner.Offset(), name, int(line))
}

// stringValue returns the value of t, if it is a string literal with no prefix.
func (p *Preprocessor) stringValue(t token.Token) (string, bool) {
	if t.Kind != token.StringLit || p.names.Text(t.Name)[0] != '"' {
		return "", false
	}
	value, _ := p.literals.String(nil, []token.Token{t})
	return string(value), true
}
