package parse

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/token"
)

func (p *parser) atAttribute() bool { return p.tok.Kind == token.Attribute || p.atStandardAttribute() }

func (p *parser) atStandardAttribute() bool {
	return p.tok.Kind == token.LBrack && p.peek() == token.LBrack
}

// attributes parses attributes in either syntax, where both mean the same.
func (p *parser) attributes(attrs *attr.Set) {
	for p.atAttribute() {
		p.gnuAttributes(attrs)
		p.standardAttributes(attrs)
	}
}

// gnuAttributes = { "__attribute__" "(" "(" list ")" ")" }
func (p *parser) gnuAttributes(attrs *attr.Set) {
	for p.got(token.Attribute) {
		p.attributeList(attrs, token.LParen, token.RParen)
	}
}

// standardAttributes = { "[" "[" list "]" "]" }
func (p *parser) standardAttributes(attrs *attr.Set) {
	for p.atStandardAttribute() {
		p.attributeList(attrs, token.LBrack, token.RBrack)
	}
}

func (p *parser) attributeList(attrs *attr.Set, opener, closer token.Kind) {
	p.expect(opener)
	p.expect(opener)
	for more := true; more; more = p.got(token.Comma) {
		if p.atWord() {
			p.attribute(attrs, opener == token.LBrack)
		}
	}
	p.expect(closer)
	p.expect(closer)
}

func (p *parser) atWord() bool { return p.tok.Kind == token.Ident || p.tok.Kind.IsKeyword() }

// attribute = [ word "::" ] word [ "(" arguments ")" ]
func (p *parser) attribute(attrs *attr.Set, standard bool) {
	vendor, name := token.NoName, p.next()
	if p.got(token.ColonColon) {
		if !p.atWord() {
			p.expected("the name of an attribute")
			return
		}
		vendor, name = name.Name, p.next()
	}
	form := attr.SkipArguments
	if !standard || p.c.IsKnownAttribute(vendor, name) {
		form = p.c.Attribute(attrs, name)
	}
	if form == attr.SkipArguments {
		p.skipParenthesized()
		return
	}
	var word token.Name
	var args []ast.Expr
	if p.got(token.LParen) {
		r := p.c.BeginUnevaluated()
		more := p.tok.Kind != token.RParen
		if form == attr.WordFirst {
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
