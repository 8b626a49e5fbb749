package parse

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
)

func (p *parser) atAttribute() bool {
	return p.tok.Kind == token.Attribute || p.tok.Kind == token.LBrack && p.peek() == token.LBrack
}

// attributes = { "__attribute__" "(" "(" list ")" ")" | "[" "[" list "]" "]" }
func (p *parser) attributes(attrs *sema.Attributes) {
	for p.atAttribute() {
		opener, closer := token.LBrack, token.RBrack
		if p.got(token.Attribute) {
			opener, closer = token.LParen, token.RParen
		}
		p.expect(opener)
		p.expect(opener)
		for more := true; more; more = p.got(token.Comma) {
			if p.atWord() {
				p.attribute(attrs)
			}
		}
		p.expect(closer)
		p.expect(closer)
	}
}

func (p *parser) atWord() bool { return p.tok.Kind == token.Ident || p.tok.Kind.IsKeyword() }

// attribute = [ word "::" ] word [ "(" arguments ")" ]
func (p *parser) attribute(attrs *sema.Attributes) {
	name := p.next()
	if p.got(token.ColonColon) {
		if !p.atWord() {
			p.expected("the name of an attribute")
			return
		}
		name = p.next()
	}
	form := p.c.Attribute(attrs, name)
	if form == sema.SkipArguments {
		p.skipParenthesized()
		return
	}
	var word token.Name
	var args []ast.Expr
	if p.got(token.LParen) {
		r := p.c.BeginUnevaluated()
		more := p.tok.Kind != token.RParen
		if form == sema.WordFirst {
			word = p.identifier().Name
			more = p.got(token.Comma)
		}
		for ; more; more = p.got(token.Comma) {
			args = append(args, p.constantExpression())
		}
		p.c.EndRegion(r)
		p.expect(token.RParen)
	}
	p.c.AttributeArguments(attrs, name, word, args)
}

// skipParenthesized skips balanced parentheses, if they come next.
func (p *parser) skipParenthesized() {
	if !p.got(token.LParen) {
		return
	}
	for depth := 1; depth > 0 && p.tok.Kind != token.EOF; {
		switch p.next().Kind {
		case token.LParen:
			depth++
		case token.RParen:
			depth--
		}
	}
}
