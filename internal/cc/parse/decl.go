package parse

import (
	"minijit/internal/cc/attr"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
)

// externalDeclaration = declaration | function-definition | ";"
func (p *parser) externalDeclaration() {
	p.c.BeginExternal()
	for p.got(token.Extension) {
	}
	switch kind := p.keyword(); {
	case p.got(token.Semicolon):
	case kind == token.Asm:
		p.asmDeclaration()
	case kind == token.StaticAssert:
		p.staticAssertion()
	case kind == token.Ident, kind == token.Star, kind == token.LParen, p.atSpecifier(), p.atAttribute():
		p.declaration(attr.Set{})
	default:
		p.expected("a declaration")
	}
}

// declaration = specifiers [ init-declarator { "," init-declarator } ] ";" | function-definition
//
// attrs are attributes that have been read already.
func (p *parser) declaration(attrs attr.Set) {
	s := sema.Specifiers{Attrs: attrs}
	p.specifiers(&s, false)
	if p.got(token.Semicolon) || p.endsAfterTag(&s) {
		p.c.EmptyDeclaration(&s)
		return
	}
	for first := true; first || p.got(token.Comma); first = false {
		if !first && s.Inferred() {
			p.fail(p.tok.Pos, "a declaration with an inferred type can have only one declarator")
			return
		}
		d := p.namedDeclarator()
		if first && p.atFunctionBody(&d) {
			p.functionDefinition(&s, &d)
			return
		}
		p.initDeclarator(&s, &d)
		p.endInitializer()
	}
	p.semicolon()
}

// declaratorTail parses the asm label and the attributes that may follow a declarator.
func (p *parser) declaratorTail(d *sema.Declarator) {
	if p.got(token.Asm) {
		p.expect(token.LParen)
		d.AsmLabel = p.stringText()
		p.expect(token.RParen)
	}
	p.attributes(&d.Attrs)
}

func (p *parser) initDeclarator(s *sema.Specifiers, d *sema.Declarator) {
	hasInit := p.got(token.Assign)
	if s.Inferred() && hasInit {
		chain, r := p.chain, p.c.BeginInferred(s)
		p.c.DeclareInferred(r, s, d, p.assignment())
		p.endChain(chain)
		return
	}
	if v := p.c.Declare(s, d, hasInit); hasInit {
		in := p.c.BeginInitializer(&v)
		p.initializer(in)
		p.c.EndInitializer(&v, in)
	}
}

func (p *parser) atFunctionBody(d *sema.Declarator) bool {
	isFunction, oldStyle := p.c.IsFunction(d)
	return isFunction && (p.tok.Kind == token.LBrace || oldStyle && p.atSpecifier())
}

// functionDefinition parses the old-style parameter declarations, if any, and the body.
func (p *parser) functionDefinition(s *sema.Specifiers, d *sema.Declarator) {
	if !p.c.AtFileScope() {
		p.fail(d.Pos, "nested functions are not supported; is a '}' missing before this definition?")
		p.c.Declare(s, d, false)
		return
	}
	def := p.c.BeginDefinition(s, d)
	for p.atSpecifier() {
		var s sema.Specifiers
		p.specifiers(&s, false)
		for more := p.tok.Kind != token.Semicolon; more; more = p.got(token.Comma) {
			d := p.declarator(named)
			p.attributes(&d.Attrs)
			p.c.OldStyleDeclaration(&def, &s, &d)
		}
		p.semicolon()
	}
	open := p.tok
	p.expect(token.LBrace)
	p.c.BeginBody(&def, open.Pos)
	p.blockItems(false)
	end := p.tok.Pos
	if p.tok.Kind != token.RBrace {
		p.close(token.RBrace, open)
	}
	p.c.EndBody(end)
	p.got(token.RBrace)
}

// staticAssertion = "_Static_assert" "(" constant-expression [ "," string ] ")" ";"
func (p *parser) staticAssertion() {
	pos := p.next().Pos
	p.expect(token.LParen)
	cond, message := p.constantExpression(), ""
	if p.got(token.Comma) {
		message = p.stringText()
	}
	p.expect(token.RParen)
	p.c.StaticAssert(pos, cond, message)
	p.semicolon()
}
