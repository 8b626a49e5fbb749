package parse

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// initializer = assignment | "{" [ [ designation ] initializer { "," … } [ "," ] ] "}"
func (p *parser) initializer(in *sema.Initializer) {
	if p.tok.Kind != token.LBrace {
		chain := p.chain
		in.Value(p.assignment())
		p.endChain(chain)
		return
	}
	p.enter()
	open := p.next()
	in.OpenBrace(open.Pos)
	for p.more(token.RBrace) {
		p.designation(in)
		p.initializer(in)
		if !p.got(token.Comma) {
			break
		}
	}
	in.CloseBrace()
	p.close(token.RBrace, open)
	p.leave()
}

// designation = designator { designator } "=" | identifier ":"
// designator = "." identifier | "[" constant-expression [ "..." constant-expression ] "]"
func (p *parser) designation(in *sema.Initializer) {
	if p.tok.Kind == token.Ident && p.peek() == token.Colon {
		in.BeginDesignation()
		in.Field(p.next())
		p.next()
		return
	}
	if !p.atDesignator() {
		return
	}
	in.BeginDesignation()
	for p.designator(in); p.atDesignator(); p.designator(in) {
		in.Descend(p.tok.Pos)
	}
	if p.prev.Kind == token.RBrack {
		p.got(token.Assign) // old GNU C leaves it out
	} else {
		p.expect(token.Assign)
	}
}

func (p *parser) atDesignator() bool {
	return p.tok.Kind == token.Dot || p.tok.Kind == token.LBrack
}

func (p *parser) designator(in *sema.Initializer) {
	open := p.next()
	if open.Kind == token.Dot {
		if name := p.identifier(); name.Name != token.NoName {
			in.Field(name)
		}
		return
	}
	lo, hi := p.constantRange()
	p.close(token.RBrack, open)
	in.Index(open.Pos, lo, hi)
}

// constantRange = constant-expression [ "..." constant-expression ]
func (p *parser) constantRange() (lo, hi ast.Expr) {
	lo = p.constantExpression()
	if p.got(token.Ellipsis) {
		hi = p.constantExpression()
	}
	return lo, hi
}

// compoundLiteral parses the braces that follow a type name in parentheses.
func (p *parser) compoundLiteral(pos source.Pos, t sema.TypeName) ast.Expr {
	in := p.c.BeginCompoundLiteral(pos, t)
	p.initializer(in)
	return p.c.EndCompoundLiteral(in)
}
