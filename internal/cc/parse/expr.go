package parse

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// fullExpression parses an expression that is not part of another, so its
// operators do not count towards the length of any that follows.
func (p *parser) fullExpression() ast.Expr {
	chain := p.chain
	e := p.expression()
	p.endChain(chain)
	return e
}

// constantExpression is fullExpression without commas and assignments. It is
// the checker that demands a constant.
func (p *parser) constantExpression() ast.Expr {
	chain := p.chain
	e := p.conditional()
	p.endChain(chain)
	return e
}

// expression = assignment { "," assignment }
func (p *parser) expression() ast.Expr {
	x := p.assignment()
	for p.got(token.Comma) {
		p.lengthen()
		x = p.c.Comma(x, p.assignment())
	}
	return x
}

var compoundOperators = [token.NumKinds]ast.Op{
	token.MulAssign: ast.Mul, token.DivAssign: ast.Div, token.RemAssign: ast.Rem,
	token.AddAssign: ast.Add, token.SubAssign: ast.Sub, token.ShlAssign: ast.Shl, token.ShrAssign: ast.Shr,
	token.AndAssign: ast.And, token.XorAssign: ast.Xor, token.OrAssign: ast.Or,
}

// assignment = conditional [ assignment-operator assignment ]
func (p *parser) assignment() ast.Expr {
	x := p.conditional()
	op := compoundOperators[p.tok.Kind]
	if op == ast.NoOp && p.tok.Kind != token.Assign {
		return x
	}
	p.lengthen()
	pos := p.next().Pos
	if op == ast.NoOp {
		return p.c.Assign(pos, x, p.assignment())
	}
	return p.c.CompoundAssign(pos, op, x, p.assignment())
}

// conditional = binary [ "?" [ expression ] ":" conditional ]
func (p *parser) conditional() ast.Expr {
	cond := p.binary(1)
	if p.tok.Kind != token.Question {
		return cond
	}
	p.lengthen()
	pos := p.next().Pos
	var then ast.Expr
	if p.tok.Kind == token.Colon {
		cond, then = p.c.SharedCondition(cond)
	} else {
		cond = p.c.Condition(cond)
		r := p.c.BeginRegion(fold.IsFalse(cond))
		p.enter()
		then = p.expression()
		p.leave()
		p.c.EndRegion(r)
	}
	p.expect(token.Colon)
	r := p.c.BeginRegion(fold.IsTrue(cond))
	otherwise := p.conditional()
	p.c.EndRegion(r)
	return p.c.Conditional(pos, cond, then, otherwise)
}

var binaryOperators = [token.NumKinds]struct {
	precedence uint8
	op         ast.Op
}{
	token.OrOr:   {1, ast.LogOr},
	token.AndAnd: {2, ast.LogAnd},
	token.Pipe:   {3, ast.Or},
	token.Caret:  {4, ast.Xor},
	token.Amp:    {5, ast.And},
	token.Eq:     {6, ast.Eq}, token.NotEq: {6, ast.Ne},
	token.Less: {7, ast.Lt}, token.LessEq: {7, ast.Le}, token.Greater: {7, ast.Gt}, token.GreaterEq: {7, ast.Ge},
	token.Shl: {8, ast.Shl}, token.Shr: {8, ast.Shr},
	token.Plus: {9, ast.Add}, token.Minus: {9, ast.Sub},
	token.Star: {10, ast.Mul}, token.Slash: {10, ast.Div}, token.Percent: {10, ast.Rem},
}

// binary parses a chain of operators of at least the given precedence.
func (p *parser) binary(least uint8) ast.Expr {
	x := p.unary()
	for {
		operator := binaryOperators[p.tok.Kind]
		if operator.precedence < least {
			return x
		}
		p.lengthen()
		pos, op := p.next().Pos, operator.op
		if op == ast.LogAnd || op == ast.LogOr {
			left, r := p.c.BeginLogical(op, x)
			x = p.c.EndLogical(r, pos, op, left, p.binary(operator.precedence+1))
		} else {
			x = p.c.Binary(pos, op, x, p.binary(operator.precedence+1))
		}
	}
}

// unary = postfix | unary-operator unary | "(" type-name ")" unary | sizeof | "&&" identifier
func (p *parser) unary() ast.Expr {
	p.enter()
	outer := p.longest
	p.longest = 0
	var x ast.Expr
	switch kind, pos := p.keyword(), p.tok.Pos; kind {
	case token.LParen:
		x = p.castOrParenthesized()
	case token.Sizeof, token.Alignof:
		x = p.measure(kind)
	case token.AndAnd:
		p.next()
		x = p.c.LabelAddress(pos, p.identifier())
	case token.Inc, token.Dec, token.Amp, token.Star, token.Plus, token.Minus, token.Tilde, token.Not,
		token.Real, token.Imag, token.Extension:
		p.next()
		x = p.applyPrefix(kind, pos, p.unary())
	default:
		x = p.postfix(p.primary(kind))
	}
	// Initialisers and statements inside an operand add to the depth of what holds it.
	p.chain, p.longest = max(p.chain, p.longest), outer
	p.leave()
	return x
}

func (p *parser) applyPrefix(operator token.Kind, pos source.Pos, x ast.Expr) ast.Expr {
	switch operator {
	case token.Inc:
		return p.c.Increment(pos, ast.Add, x, false)
	case token.Dec:
		return p.c.Increment(pos, ast.Sub, x, false)
	case token.Amp:
		return p.c.AddressOf(pos, x)
	case token.Star:
		return p.c.Deref(pos, x)
	case token.Plus:
		return p.c.Plus(pos, x)
	case token.Minus:
		return p.c.Unary(pos, ast.Neg, x)
	case token.Tilde:
		return p.c.Unary(pos, ast.Not, x)
	case token.Not:
		return p.c.Unary(pos, ast.LogNot, x)
	case token.Real, token.Imag:
		return p.c.Part(pos, x, operator == token.Imag)
	}
	return x
}

func (p *parser) castOrParenthesized() ast.Expr {
	open := p.next()
	if !p.atTypeName() {
		return p.postfix(p.parenthesized(open))
	}
	t := p.typeName()
	p.close(token.RParen, open)
	if p.tok.Kind == token.LBrace {
		return p.postfix(p.compoundLiteral(open.Pos, t))
	}
	return p.c.Cast(open.Pos, t, p.unary())
}

// parenthesized parses what follows the "(" of (expression) or ({ … }).
func (p *parser) parenthesized(open token.Token) ast.Expr {
	var x ast.Expr
	if p.tok.Kind == token.LBrace {
		x = p.statementExpression()
	} else {
		x = p.expression()
	}
	p.close(token.RParen, open)
	return p.c.Paren(x)
}

// measure = ( "sizeof" | "_Alignof" ) ( unary | "(" type-name ")" )
func (p *parser) measure(operator token.Kind) ast.Expr {
	keyword := p.next()
	pos := keyword.Pos
	if p.tok.Kind != token.LParen {
		r := p.c.BeginUnevaluated()
		return p.c.MeasureExpr(pos, operator, r, p.unary())
	}
	open := p.next()
	if !p.atTypeName() {
		r := p.c.BeginUnevaluated()
		return p.c.MeasureExpr(pos, operator, r, p.postfix(p.parenthesized(open)))
	}
	t := p.typeName()
	p.close(token.RParen, open)
	if p.tok.Kind == token.LBrace {
		r := p.c.BeginUnevaluated()
		return p.c.MeasureExpr(pos, operator, r, p.postfix(p.compoundLiteral(open.Pos, t)))
	}
	if operator == token.Alignof && !strings.HasPrefix(p.names.Text(keyword.Name), "__") {
		return p.c.AlignofType(pos, t)
	}
	return p.c.MeasureType(pos, operator, t)
}

// postfix parses the subscripts, calls, members and increments that follow x.
func (p *parser) postfix(x ast.Expr) ast.Expr {
	for {
		switch pos := p.tok.Pos; p.tok.Kind {
		case token.LBrack:
			open := p.next()
			i := p.expression()
			p.close(token.RBrack, open)
			x = p.c.Index(pos, x, i)
		case token.LParen:
			x = p.c.Call(pos, x, p.arguments())
		case token.Dot:
			p.next()
			x = p.member(pos, x, p.c.Dot)
		case token.Arrow:
			p.next()
			x = p.member(pos, x, p.c.Arrow)
		case token.Inc:
			p.next()
			x = p.c.Increment(pos, ast.Add, x, true)
		case token.Dec:
			p.next()
			x = p.c.Increment(pos, ast.Sub, x, true)
		default:
			return x
		}
		p.lengthen()
	}
}

func (p *parser) member(pos source.Pos, x ast.Expr, access func(source.Pos, ast.Expr, token.Token) ast.Expr) ast.Expr {
	name := p.identifier()
	if name.Name == token.NoName {
		return sema.Bad(pos)
	}
	return access(pos, x, name)
}

// arguments = "(" [ assignment { "," assignment } ] ")"
//
// The result is good until more is parsed.
func (p *parser) arguments() []ast.Expr {
	open, mark := p.next(), len(p.args)
	for more := p.tok.Kind != token.RParen; more; more = p.got(token.Comma) {
		arg := p.assignment()
		p.args = append(p.args, arg)
	}
	p.close(token.RParen, open)
	args := p.args[mark:]
	p.args = p.args[:mark]
	return args
}

// primary parses a name, a literal or a generic selection.
func (p *parser) primary(kind token.Kind) ast.Expr {
	switch kind {
	case token.Ident:
		return p.name()
	case token.IntLit:
		return p.c.IntLiteral(p.next())
	case token.FloatLit:
		return p.c.FloatLiteral(p.next())
	case token.CharLit:
		return p.c.CharLiteral(p.next())
	case token.StringLit:
		return p.c.StringLiteral(p.stringTokens())
	case token.True, token.False:
		return p.c.BoolLiteral(p.next().Pos, kind == token.True)
	case token.Nullptr:
		return p.c.NullPointer(p.next().Pos)
	case token.Generic:
		return p.genericSelection()
	}
	p.expected("an expression")
	return sema.Bad(p.tok.Pos)
}

// name parses an identifier, and the call if one follows.
func (p *parser) name() ast.Expr {
	tok := p.next()
	if !p.c.IsDeclared(tok.Name) {
		if x := p.specialForm(tok); x != nil {
			return x
		}
	}
	if p.tok.Kind == token.LParen {
		return p.c.CallName(tok, p.arguments())
	}
	return p.c.Ident(tok)
}
