package parse

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
)

// blockItems parses labels, declarations and statements up to a closing brace.
// In a statement expression, it reports whether the last one has a value.
func (p *parser) blockItems(inExpression bool) (hasValue bool) {
	inForHead := p.inForHead
	p.inForHead = false
	for braces := p.braces; p.more(token.RBrace); p.recover(braces) {
		var attrs attr.Set
		for p.tok.Kind == token.Extension && p.peek() != token.LParen {
			p.next()
		}
		p.attributes(&attrs)
		switch {
		case p.got(token.Semicolon):
		case p.label():
			hasValue = false
		case p.tok.Kind == token.Label:
			p.localLabels()
		case p.keyword() == token.StaticAssert:
			p.staticAssertion()
		case p.atDeclaration():
			p.declaration(attrs)
			hasValue = false
		case inExpression && p.statementRule() == nil:
			p.c.ValueStmt(p.fullExpression())
			p.semicolon()
			hasValue = true
		default:
			p.statement()
			hasValue = false
		}
	}
	p.inForHead = inForHead
	return hasValue
}

func (p *parser) atDeclaration() bool { return p.atSpecifier() || p.atUnknownType() }

// localLabels = "__label__" identifier { "," identifier } ";"
func (p *parser) localLabels() {
	p.next()
	for more := true; more; more = p.got(token.Comma) {
		p.c.LocalLabel(p.identifier())
	}
	p.semicolon()
}

// label parses a label of any kind, and reports whether there was one.
func (p *parser) label() bool {
	switch pos := p.tok.Pos; {
	case p.got(token.Case):
		lo, hi := p.constantRange()
		p.expect(token.Colon)
		p.c.Case(pos, lo, hi)
	case p.got(token.Default):
		p.expect(token.Colon)
		p.c.Default(pos)
	case p.tok.Kind == token.Ident && p.peek() == token.Colon:
		var attrs attr.Set
		name := p.next()
		p.next()
		if p.tok.Kind == token.Attribute {
			p.attributes(&attrs)
		}
		p.c.Label(name, &attrs)
	default:
		return false
	}
	return true
}

// statementRule returns the rule for the statement that comes next, or nil for
// an expression statement.
func (p *parser) statementRule() func(*parser) {
	switch p.tok.Kind {
	case token.LBrace:
		return (*parser).compoundStatement
	case token.If:
		return (*parser).ifStatement
	case token.Switch:
		return (*parser).switchStatement
	case token.While:
		return (*parser).whileStatement
	case token.Do:
		return (*parser).doStatement
	case token.For:
		return (*parser).forStatement
	case token.Goto, token.Break, token.Continue, token.Return:
		return (*parser).jumpStatement
	case token.Asm:
		return (*parser).asmStatement
	case token.Else:
		return (*parser).strayElse
	}
	return nil
}

// statement parses a statement that has no label.
func (p *parser) statement() {
	p.enter()
	r := p.c.BeginStatement()
	if rule := p.statementRule(); rule != nil {
		rule(p)
	} else if !p.got(token.Semicolon) {
		p.c.ExprStmt(p.fullExpression())
		p.semicolon()
	}
	p.c.EndStatement(r)
	p.leave()
}

// substatement parses the body of an if, a loop or a switch.
func (p *parser) substatement() ast.Stmt {
	var ignored attr.Set
	b := p.c.BeginBlock(p.tok.Pos)
	for p.attributes(&ignored); p.label(); {
		p.attributes(&ignored)
	}
	p.statement()
	return p.c.EndSubstatement(b)
}

func (p *parser) compoundStatement() {
	open := p.next()
	b := p.c.BeginBlock(open.Pos)
	p.blockItems(false)
	p.close(token.RBrace, open)
	p.c.EndBlock(b)
}

// statementExpression parses the braces of ({ … }).
func (p *parser) statementExpression() ast.Expr {
	if !p.c.InFunction() {
		p.fail(p.tok.Pos, "a statement expression is allowed only inside a function")
		return sema.Bad(p.tok.Pos)
	}
	open := p.next()
	s := p.c.BeginStmtExpr(open.Pos)
	hasValue := p.blockItems(true)
	p.close(token.RBrace, open)
	return p.c.EndStmtExpr(s, hasValue)
}

// parenthesizedExpression parses the "(" expression ")" after a keyword.
func (p *parser) parenthesizedExpression() ast.Expr {
	open := p.tok
	p.expect(token.LParen)
	e := p.fullExpression()
	p.close(token.RParen, open)
	return e
}

// ifStatement = "if" "(" expression ")" statement [ "else" statement ]
func (p *parser) ifStatement() {
	pos := p.next().Pos
	b := p.c.BeginBlock(pos)
	s := p.c.BeginIf(pos, p.c.Condition(p.parenthesizedExpression()))
	p.c.Else(&s, p.substatement())
	var otherwise ast.Stmt
	switch {
	case !p.got(token.Else):
		p.noteSequel(token.Else)
	case p.tok.Kind == token.If:
		// A ladder counts as a chain, not as nesting.
		p.lengthen()
		p.leave()
		otherwise = p.substatement()
		p.enter()
		p.chain--
	default:
		otherwise = p.substatement()
	}
	p.c.EndIf(&s, otherwise)
	p.c.EndBlock(b)
}

func (p *parser) strayElse() {
	p.fail(p.tok.Pos, "'else' without an 'if' before it")
}

// switchStatement = "switch" "(" expression ")" statement
func (p *parser) switchStatement() {
	pos := p.next().Pos
	b := p.c.BeginBlock(pos)
	p.c.BeginSwitch(pos, p.parenthesizedExpression())
	p.c.EndSwitch(p.substatement())
	p.c.EndBlock(b)
}

// loopBody parses the body of loop, of which the clauses that precede it are set.
func (p *parser) loopBody(loop *ast.Loop) sema.LoopExits {
	p.c.BeginLoop(loop.Cond)
	loop.Body = p.substatement()
	return p.c.EndLoopBody()
}

// whileStatement = "while" "(" expression ")" statement
func (p *parser) whileStatement() {
	loop := ast.Loop{Placed: ast.Placed{At: p.next().Pos}}
	b := p.c.BeginBlock(loop.At)
	loop.Cond = p.c.Condition(p.parenthesizedExpression())
	exits := p.loopBody(&loop)
	p.c.Loop(loop, exits)
	p.c.EndBlock(b)
}

// doStatement = "do" statement "while" "(" expression ")" ";"
func (p *parser) doStatement() {
	loop := ast.Loop{Placed: ast.Placed{At: p.next().Pos}, DoWhile: true}
	b := p.c.BeginBlock(loop.At)
	exits := p.loopBody(&loop)
	p.expect(token.While)
	loop.Cond = p.c.Condition(p.parenthesizedExpression())
	p.semicolon()
	p.c.Loop(loop, exits)
	p.c.EndBlock(b)
}

// forStatement = "for" "(" ( declaration | [ expression ] ";" ) [ expression ] ";" [ expression ] ")" statement
func (p *parser) forStatement() {
	loop := ast.Loop{Placed: ast.Placed{At: p.next().Pos}}
	b, open := p.c.BeginBlock(loop.At), p.tok
	p.inForHead = true
	p.expect(token.LParen)
	if p.atDeclaration() || p.atAttribute() {
		p.declaration(attr.Set{})
		p.c.CheckLoopDeclaration(b)
	} else if p.keyword() == token.StaticAssert {
		p.staticAssertion()
	} else if !p.got(token.Semicolon) {
		p.c.ExprStmt(p.fullExpression())
		p.expect(token.Semicolon)
	}
	if p.tok.Kind != token.Semicolon {
		loop.Cond = p.c.Condition(p.fullExpression())
	}
	p.expect(token.Semicolon)
	if p.tok.Kind != token.RParen {
		loop.Post = p.fullExpression()
	}
	p.close(token.RParen, open)
	p.inForHead = false
	exits := p.loopBody(&loop)
	p.c.Loop(loop, exits)
	p.c.EndBlock(b)
}

// jumpStatement = ( "goto" ( identifier | "*" expression ) | "break" | "continue" | "return" [ expression ] ) ";"
func (p *parser) jumpStatement() {
	switch keyword := p.next(); {
	case keyword.Kind == token.Break:
		p.c.Break(keyword.Pos)
	case keyword.Kind == token.Continue:
		p.c.Continue(keyword.Pos)
	case keyword.Kind == token.Return && p.tok.Kind == token.Semicolon:
		p.c.Return(keyword.Pos, nil)
	case keyword.Kind == token.Return:
		p.c.Return(keyword.Pos, p.fullExpression())
	case p.got(token.Star):
		p.c.ComputedGoto(keyword.Pos, p.fullExpression())
	default:
		p.c.Goto(keyword.Pos, p.identifier())
	}
	p.semicolon()
}
