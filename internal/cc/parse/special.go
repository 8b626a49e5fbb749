package parse

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// specialFormRule returns the rule for the operands of a builtin that is not an
// ordinary call, or nil.
func specialFormRule(name string) func(*parser, source.Pos) ast.Expr {
	switch name {
	case "__builtin_va_arg":
		return (*parser).vaArg
	case "__builtin_offsetof":
		return (*parser).offsetof
	case "__builtin_types_compatible_p":
		return (*parser).typesCompatible
	case "__builtin_choose_expr":
		return (*parser).chooseExpr
	case "__builtin_constant_p":
		return (*parser).constantP
	}
	return nil
}

// HasBuiltin reports whether name is a builtin function or one of the forms that look like one.
func HasBuiltin(name string) bool {
	return specialFormRule(name) != nil || sema.HasBuiltin(name)
}

// specialForm parses the rest of a construct that starts with the undeclared
// identifier tok. It returns nil if there is no such construct.
func (p *parser) specialForm(tok token.Token) ast.Expr {
	name := p.names.Text(tok.Name)
	if p.dialect.CastOperator && name == "cast" && p.got(token.Less) {
		t := p.typeName()
		p.expect(token.Greater)
		p.expect(token.LParen)
		x := p.expression()
		p.expect(token.RParen)
		return p.c.Cast(tok.Pos, t, x)
	}
	rule := specialFormRule(name)
	if rule == nil {
		return nil
	}
	p.expect(token.LParen)
	x := rule(p, tok.Pos)
	p.expect(token.RParen)
	return x
}

func (p *parser) vaArg(pos source.Pos) ast.Expr {
	list := p.assignment()
	p.expect(token.Comma)
	return p.c.VaArg(pos, list, p.typeName())
}

func (p *parser) offsetof(pos source.Pos) ast.Expr {
	object := p.c.BeginOffsetof(pos, p.typeName())
	p.expect(token.Comma)
	return p.c.EndOffsetof(pos, p.postfix(p.member(pos, object, p.c.Dot)))
}

func (p *parser) typesCompatible(pos source.Pos) ast.Expr {
	first := p.typeName()
	p.expect(token.Comma)
	return p.c.TypesCompatible(pos, first, p.typeName())
}

func (p *parser) chooseExpr(source.Pos) ast.Expr {
	choice := p.c.Choice(p.assignment())
	var result ast.Expr
	for _, chosen := range [...]bool{choice, !choice} {
		p.expect(token.Comma)
		r := p.c.BeginRegion(!chosen)
		if x := p.assignment(); chosen {
			result = x
		}
		p.c.EndRegion(r)
	}
	return result
}

func (p *parser) constantP(pos source.Pos) ast.Expr {
	r := p.c.BeginUnevaluated()
	return p.c.ConstantP(pos, r, p.assignment())
}

// genericSelection = "_Generic" "(" assignment { "," ( type-name | "default" ) ":" assignment } ")"
func (p *parser) genericSelection() ast.Expr {
	pos := p.next().Pos
	p.expect(token.LParen)
	r := p.c.BeginUnevaluated()
	g := p.c.BeginGeneric(pos, r, p.assignment())
	for p.got(token.Comma) {
		var t *types.Type
		pos := p.tok.Pos
		if !p.got(token.Default) {
			t = p.typeName().Type
		}
		p.expect(token.Colon)
		r := p.c.BeginAssociation(&g, pos, t)
		p.c.EndAssociation(&g, r, t, p.assignment())
	}
	p.expect(token.RParen)
	return p.c.EndGeneric(&g)
}
