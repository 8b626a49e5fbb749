package parse

import (
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// fail reports a syntax error and starts to unwind.
func (p *parser) fail(pos source.Pos, format string, args ...any) {
	if p.failed {
		return
	}
	if p.item != nil && !p.item.failed {
		p.item.failed, p.item.Unfinished = true, p.tok.Kind == token.EOF
	}
	if p.tok.Kind != token.Other { // which has had its message
		p.diags.Errorf(pos, format, args...)
	}
	p.failed, p.failedFor, p.culprit = true, p.inForHead, p.tok
	p.tok = token.Token{Kind: token.EOF, Pos: pos}
	p.c.Mute(true)
}

// before describes the current token for a message.
func (p *parser) before() string {
	switch p.tok.Kind {
	case token.EOF:
		return "at the end of the input"
	case token.StringLit:
		return "before a string literal"
	}
	return "before '" + p.names.Spelling(p.tok) + "'"
}

func (p *parser) expected(what string) {
	pos := p.tok.Pos
	if p.tok.Kind == token.EOF {
		pos = p.endOfPrevious()
	}
	p.fail(pos, "expected %s %s", what, p.before())
}

// expect consumes a token of the given kind, which must come next.
func (p *parser) expect(kind token.Kind) {
	switch {
	case p.got(kind) || p.failed:
	case p.tok.Flags&token.LineStart != 0:
		p.fail(p.endOfPrevious(), "expected '%s' %s", kind, p.before())
	default:
		p.expected("'" + kind.String() + "'")
	}
}

// close is expect for the partner of the bracket at open.
func (p *parser) close(kind token.Kind, open token.Token) {
	if p.got(kind) || p.failed {
		return
	}
	p.expect(kind)
	if p.culprit.Kind != token.Other {
		p.diags.Notef(open.Pos, "to match this '%s'", open.Kind)
	}
}

// semicolon is expect for a semicolon. One that is missing at the end of a line
// or a block is reported and assumed.
func (p *parser) semicolon() {
	switch {
	case p.got(token.Semicolon) || p.failed || p.mayOmitSemicolon():
	case p.tok.Flags&token.LineStart != 0 || p.tok.Kind == token.RBrace:
		p.diags.Errorf(p.endOfPrevious(), "expected ';' %s", p.before())
	default:
		p.expect(token.Semicolon)
	}
}

// identifier consumes the identifier that must come next. After an error its Name is NoName.
func (p *parser) identifier() token.Token {
	if p.tok.Kind != token.Ident {
		p.expected("an identifier")
	}
	return p.next()
}

// recover ends the unwinding from a syntax error, if there is one, in a list
// that is inside the given number of braces. It skips to the end of the broken
// item: a semicolon or a closing brace at the list's own level.
func (p *parser) recover(braces int) {
	if !p.failed || p.culprit.Kind == token.EOF {
		return
	}
	p.tok, p.failed = p.culprit, false
	for p.failedFor && p.tok.Flags&token.LineStart == 0 && p.more(token.LBrace) && p.tok.Kind != token.RBrace {
		p.next() // the semicolons here do not end a statement
	}
	for p.tok.Kind != token.EOF {
		if p.tok.Kind == token.RBrace && p.braces == braces && braces > 0 {
			break
		}
		kind := p.next().Kind
		if p.braces > braces || p.tok.Kind == token.Else {
			continue
		}
		if kind == token.Semicolon || kind == token.RBrace && p.tok.Flags&token.LineStart != 0 {
			break
		}
	}
	if p.tok.Kind == token.EOF {
		p.failed, p.culprit = true, p.tok // whatever is still open is part of the same error
		return
	}
	p.c.Mute(false)
}
