package parse

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// A declaratorForm says whether a declarator has a name.
type declaratorForm uint8

const (
	named declaratorForm = iota
	abstract
	eitherForm
)

func (p *parser) declarator(form declaratorForm) sema.Declarator {
	d := p.c.BeginDeclarator(p.tok.Pos)
	p.pointerDeclarator(&d, form)
	return d
}

// pointerDeclarator = "*" qualifiers pointerDeclarator | directDeclarator
func (p *parser) pointerDeclarator(d *sema.Declarator, form declaratorForm) {
	p.enter()
	p.attributes(&d.Attrs)
	if pos := p.tok.Pos; p.got(token.Star) {
		qual := p.qualifiers(d)
		p.pointerDeclarator(d, form)
		p.c.DerivePointer(pos, qual)
	} else {
		p.directDeclarator(d, form)
	}
	p.leave()
}

func (p *parser) qualifiers(d *sema.Declarator) types.Qual {
	var qual types.Qual
	for {
		p.attributes(&d.Attrs)
		q := sema.Qualifier(p.tok.Kind)
		if q == 0 {
			return qual
		}
		qual |= q
		p.next()
	}
}

// directDeclarator = [ identifier | "(" pointerDeclarator ")" ] { array-suffix | "(" parameters ")" }
func (p *parser) directDeclarator(d *sema.Declarator, form declaratorForm) {
	switch {
	case p.tok.Kind == token.Ident && form != abstract:
		name := p.next()
		d.Name, d.Pos = name.Name, name.Pos
	case p.tok.Kind == token.LParen:
		open := p.next()
		p.attributes(&d.Attrs)
		if form != named && (p.atSpecifier() || p.tok.Kind == token.RParen || p.tok.Kind == token.Ellipsis) {
			p.parameters(open)
		} else {
			p.pointerDeclarator(d, form)
			p.close(token.RParen, open)
		}
	case form == named:
		p.expected("an identifier")
	}
	nesting := p.nesting
	for p.tok.Kind == token.LBrack || p.tok.Kind == token.LParen {
		p.enter()
		switch {
		case p.atAttribute():
			p.attributes(&d.Attrs)
		case p.tok.Kind == token.LBrack:
			p.arraySuffix(d)
		default:
			p.parameters(p.next())
		}
	}
	p.nesting = nesting
}

// arraySuffix = "[" [ "static" ] qualifiers [ "static" ] [ assignment | "*" ] "]"
func (p *parser) arraySuffix(d *sema.Declarator) {
	open := p.next()
	p.got(token.Static)
	qual := p.qualifiers(d)
	p.got(token.Static)
	var length ast.Expr
	star := p.tok.Kind == token.Star && p.peek() == token.RBrack
	if star {
		p.next()
	} else if p.tok.Kind != token.RBrack {
		chain := p.chain
		length = p.arrayLength()
		p.endChain(chain)
	}
	p.close(token.RBrack, open)
	p.c.DeriveArray(open.Pos, qual, length, star)
}

// parameters = [ identifier { "," identifier } | parameter { "," parameter } [ "," "..." ] | "..." ] ")"
func (p *parser) parameters(open token.Token) {
	params := p.c.BeginParams()
	oldStyle := p.tok.Kind == token.Ident && !p.atSpecifier() && (p.peek() == token.Comma || p.peek() == token.RParen)
	for more := p.tok.Kind != token.RParen; more; more = !params.Variadic && p.got(token.Comma) {
		switch {
		case oldStyle:
			p.c.OldStyleParam(&params, p.identifier())
		case p.got(token.Ellipsis):
			params.Variadic = true
		case p.tok.Kind == token.Ident || p.atSpecifier() || p.atAttribute():
			p.parameter(&params)
		default:
			p.expected("a parameter declaration")
		}
	}
	p.close(token.RParen, open)
	p.c.DeriveFunction(open.Pos, params)
}

func (p *parser) parameter(params *sema.Params) {
	var s sema.Specifiers
	p.specifiers(&s, true)
	d := p.declarator(eitherForm)
	p.attributes(&d.Attrs)
	p.c.Param(params, &s, &d)
}
