package parse

import (
	"minijit/internal/cc/attr"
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
	p.attributes(&d.Attrs)
	p.pointerDeclarator(&d, form)
	return d
}

// pointerDeclarator = "*" qualifiers pointerDeclarator | directDeclarator
func (p *parser) pointerDeclarator(d *sema.Declarator, form declaratorForm) {
	p.enter()
	if pos := p.tok.Pos; p.got(token.Star) {
		var gnu, standard attr.Set
		qual := p.qualifiers(&gnu, &standard)
		p.pointerDeclarator(d, form)
		p.c.EmbedAttributes(d, gnu, standard, pos)
		p.c.DerivePointer(pos, qual)
	} else {
		p.directDeclarator(d, form)
	}
	p.leave()
}

func (p *parser) qualifiers(gnu, standard *attr.Set) types.Qual {
	var qual types.Qual
	for {
		if p.atAttribute() {
			var attrs attr.Set
			p.standardAttributes(standard)
			p.gnuAttributes(&attrs)
			gnu.Prepend(attrs)
			continue
		}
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
		p.standardAttributes(&d.Attrs)
	case p.tok.Kind == token.LParen:
		var attrs attr.Set
		open := p.next()
		p.attributes(&attrs)
		if form != named && (p.atSpecifier() || p.tok.Kind == token.RParen || p.tok.Kind == token.Ellipsis) {
			p.parameters(d, open)
		} else {
			p.pointerDeclarator(d, form)
			p.close(token.RParen, open)
			p.c.EmbedAttributes(d, attrs, attr.Set{}, open.Pos)
		}
	case form == named:
		p.expected("an identifier")
	}
	nesting := p.nesting
	for p.tok.Kind == token.LBrack || p.tok.Kind == token.LParen {
		p.enter()
		switch {
		case p.atAttribute():
			p.suffixAttributes(d)
		case p.tok.Kind == token.LBrack:
			p.arraySuffix(d)
		default:
			p.parameters(d, p.next())
		}
	}
	p.nesting = nesting
}

// suffixAttributes parses the attributes after an array or function suffix,
// whose step must not have been added yet.
func (p *parser) suffixAttributes(d *sema.Declarator) {
	if pos := p.tok.Pos; p.atStandardAttribute() {
		var attrs attr.Set
		p.standardAttributes(&attrs)
		p.c.EmbedAttributes(d, attr.Set{}, attrs, pos)
	}
}

// arraySuffix = "[" [ "static" ] qualifiers [ "static" ] [ assignment | "*" ] "]"
func (p *parser) arraySuffix(d *sema.Declarator) {
	var ignored attr.Set
	open := p.next()
	b := sema.Brackets{Static: p.got(token.Static)}
	b.Qual = p.qualifiers(&ignored, &ignored)
	b.Static = b.Static || p.got(token.Static)
	if b.Star = p.tok.Kind == token.Star && p.peek() == token.RBrack; b.Star {
		p.next()
	} else if p.tok.Kind != token.RBrack {
		chain := p.chain
		b.Length = p.arrayLength()
		p.endChain(chain)
	}
	p.close(token.RBrack, open)
	p.suffixAttributes(d)
	p.c.DeriveArray(open.Pos, b)
}

// parameters = [ identifier { "," identifier } | parameter { "," parameter } [ "," "..." ] | "..." ] ")"
func (p *parser) parameters(d *sema.Declarator, open token.Token) {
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
	p.suffixAttributes(d)
	p.c.DeriveFunction(open.Pos, params)
}

func (p *parser) parameter(params *sema.Params) {
	var s sema.Specifiers
	p.specifiers(&s, true)
	d := p.declarator(eitherForm)
	p.attributes(&d.Attrs)
	p.c.Param(params, &s, &d)
}
