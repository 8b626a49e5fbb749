package parse

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/prompt"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// A Grammar says what an item of an interactive session may be.
type Grammar uint8

// The grammars.
const (
	FileItem   Grammar = iota // what a translation unit holds
	PromptItem                // that or a statement; the semicolon may be left out at the end of a line
	LengthItem                // the length of an array
)

// A Span is a range of indexes into the tokens of an item.
type Span struct{ Start, End int }

// A Declarator locates one declarator of an item, with its initialiser.
type Declarator struct {
	Span
	HeadEnd int // where the initialiser or the function's body starts, or else End
}

// A Shape says how the tokens of an item divide.
type Shape struct {
	End         int // how many there are
	Statement   bool
	Declarators []Declarator
	Body        bool // it defines a function
	// Length is the first array length in a declarator that is not constant, if End is not zero.
	Length Span

	// Unfinished says that the first syntax error was the end of the tokens.
	Unfinished bool
	// Sequel, unless it is EOF, is a token that would have continued the item if
	// the tokens had not ended: the brace of a body, or an else.
	Sequel token.Kind
}

// itemReader feeds the tokens of an item to the parser, and notes its shape.
type itemReader struct {
	Shape
	prompt       *prompt.Checker
	grammar      Grammar
	tokens       []token.Token
	read         int
	inDeclarator bool
	failed       bool // it has a syntax error
}

func (r *itemReader) Next() token.Token {
	r.read++
	if r.read > len(r.tokens) {
		return token.Token{Kind: token.EOF, Pos: r.tokens[len(r.tokens)-1].Pos}
	}
	return r.tokens[r.read-1]
}

func newItemParser(config Config, tokens []token.Token, grammar Grammar) *parser {
	r := &itemReader{prompt: config.Prompt, grammar: grammar, tokens: tokens}
	p := &parser{dialect: config.Std.Traits(), names: config.Names, diags: config.Diags, tokens: r, c: config.Checker, item: r}
	p.tok = p.fetch()
	return p
}

// Item parses the item that tokens start with. They must not be empty or hold
// pragmas. It runs under [diag.List.Catch], after [prompt.Checker.BeginItem].
func Item(config Config, tokens []token.Token, grammar Grammar) Shape {
	p := newItemParser(config, tokens, grammar)
	p.item.prompt.BeginStep(p.tok.Pos)
	switch {
	case grammar == LengthItem:
		p.item.prompt.ShowLength(p.fullExpression())
	case grammar == FileItem || p.atPromptDeclaration():
		p.externalDeclaration()
	default:
		p.promptStatement()
	}
	p.recover(0)
	p.item.End = min(p.index(), len(tokens))
	return p.item.Shape
}

// TypeOf parses all of tokens as a type name or an expression, and returns its type.
func TypeOf(config Config, tokens []token.Token) *types.Type {
	p := newItemParser(config, tokens, PromptItem)
	p.item.prompt.BeginStep(p.tok.Pos)
	t := p.typeofOperand().Type
	p.got(token.Semicolon)
	if p.tok.Kind != token.EOF {
		p.expected("the end of the input")
	}
	return t
}

// index returns the index of the current token in those of the item.
func (p *parser) index() int {
	if p.hasAhead {
		return p.item.read - 2
	}
	return p.item.read - 1
}

// atPromptDeclaration is atDeclaration where `x * y` with an unknown x is more
// likely a product with a misspelt name than a declaration.
func (p *parser) atPromptDeclaration() bool {
	if p.atSpecifier() || p.atAttribute() || p.keyword() == token.StaticAssert {
		return true
	}
	if p.tok.Kind == token.Extension {
		return p.peek() != token.LParen
	}
	return p.atUnknownType() && (p.peek() != token.Star || p.item.prompt.SuggestsType(p.tok.Name))
}

// promptStatement parses a statement at the top level. An expression that ends
// its line has its value shown.
func (p *parser) promptStatement() {
	p.item.Statement = true
	if p.statementRule() != nil || p.tok.Kind == token.Semicolon {
		p.statement()
		return
	}
	e := p.fullExpression()
	p.semicolon()
	if p.atLineEnd() {
		p.item.prompt.ShowValue(e)
	} else {
		p.c.ExprStmt(e)
	}
}

func (p *parser) atLineEnd() bool {
	return p.tok.Kind == token.EOF || p.tok.Flags&token.LineStart != 0
}

// mayOmitSemicolon reports whether a statement or declaration can end here without one.
func (p *parser) mayOmitSemicolon() bool {
	return p.item != nil && p.item.grammar == PromptItem && p.braces == 0 && !p.inForHead && p.atLineEnd()
}

// endsAfterTag reports whether a declaration ends, without its semicolon,
// after a struct, union or enum specifier.
func (p *parser) endsAfterTag(s *sema.Specifiers) bool {
	if !p.mayOmitSemicolon() || p.tok.Kind != token.EOF || !s.DeclaresTag() {
		return false
	}
	if p.prev.Kind == token.Ident {
		p.noteSequel(token.LBrace)
	}
	return true
}

// noteSequel records that kind could come next, if the tokens of an item have ended.
func (p *parser) noteSequel(kind token.Kind) {
	if p.item != nil && p.tok.Kind == token.EOF && !p.failed {
		p.item.Sequel = kind
	}
}

// outlining reports whether the declaration at hand is an item's own.
func (p *parser) outlining() bool { return p.item != nil && p.c.AtFileScope() }

// namedDeclarator parses a declarator of a declaration, up to its initialiser or body.
func (p *parser) namedDeclarator() sema.Declarator {
	outlining, start := p.outlining(), 0
	if outlining {
		p.item.inDeclarator, start = true, p.index()
	}
	d := p.declarator(named)
	if tail := p.tok; tail.Kind == token.Asm || tail.Kind == token.Attribute {
		p.declaratorTail(&d)
		if p.tok.Kind == token.LBrace && p.atFunctionBody(&d) {
			p.diags.Errorf(tail.Pos, "'%s' cannot come between the head of a function and its body", p.names.Text(tail.Name))
		}
	}
	if outlining {
		end := p.index()
		p.item.inDeclarator, p.item.Body = false, p.atFunctionBody(&d)
		p.item.Declarators = append(p.item.Declarators, Declarator{Span{start, end}, end})
		if isFunction, _ := p.c.IsFunction(&d); isFunction && len(p.item.Declarators) == 1 {
			p.noteSequel(token.LBrace)
		}
	}
	return d
}

// endInitializer extends the latest declarator of an item over its initialiser.
func (p *parser) endInitializer() {
	if p.outlining() {
		p.item.Declarators[len(p.item.Declarators)-1].End = p.index()
	}
}

// arrayLength parses the length of an array. A variable at a prompt lives as
// long as the session, so there the caller is left to compute a length that is
// not constant, and to try again with that.
func (p *parser) arrayLength() ast.Expr {
	if !p.outlining() || !p.item.inDeclarator || p.item.grammar != PromptItem {
		return p.assignment()
	}
	start := p.index()
	p.item.inDeclarator = false
	length := p.assignment()
	p.item.inDeclarator = true
	if !p.item.prompt.IsVariableLength(length) {
		return length
	}
	if p.item.Length.End == 0 {
		p.item.Length = Span{start, p.index()}
	}
	return p.item.prompt.StandInLength(length.Pos())
}
