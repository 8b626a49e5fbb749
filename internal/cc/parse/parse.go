// Package parse recognises C by recursive descent, with a function for each rule of the
// grammar. It builds nothing itself, but hands each construct to a [sema.Checker].
//
// The two must work in step, because C cannot be parsed without knowing what names mean.
// The statement "a * b;" declares a pointer if a is a typedef name, and multiplies otherwise,
// so the parser asks the checker about a before it chooses a rule.
//
// After a syntax error the parser pretends that the input has ended. Every rule then returns
// in the ordinary way and closes what it opened, while the checker is muted. The nearest list
// of declarations, members or statements skips to a likely boundary and carries on; see
// [parser.recover]. In
//
//	x = (1 + ; y = 2;
//
// the first semicolon is reported, the rules for the sum, the parentheses and the assignment
// return in silence, and checking resumes at y.
package parse

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/prompt"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// MaxNesting limits how deeply parentheses, operators, blocks, declarators and
// initialisers may nest. Chains that are written flat have the limit [ast.MaxDepth].
const MaxNesting = 4000

// Tokens is a source of preprocessed tokens.
type Tokens interface {
	Next() token.Token
}

// Config holds what the parser works with.
type Config struct {
	Std     dialect.Std
	Names   *token.Names
	Diags   *diag.List
	Tokens  Tokens
	Checker *sema.Checker
	Prompt  *prompt.Checker // needed only by Item and TypeOf
	Abandon func() bool     // if set, it is asked before each declaration whether to give up
}

type parser struct {
	dialect dialect.Traits
	names   *token.Names
	diags   *diag.List
	tokens  Tokens
	c       *sema.Checker
	item    *itemReader // nil unless the session is interactive

	tok      token.Token // the current token
	prev     token.Token
	ahead    token.Token // the one after tok, if hasAhead
	hasAhead bool
	braces   int // how many are open before tok

	failed    bool        // tok is a pretended EOF
	culprit   token.Token // the token that it stands in for
	inForHead bool        // between the parentheses of a for loop
	failedFor bool        // inForHead at the time of the failure

	nesting int
	chain   int // operators so far in the outermost expression, and open else-ifs
	longest int // the greatest chain that has ended inside the current operand

	args    []ast.Expr // stack of the arguments of open calls
	strings []token.Token
}

// TranslationUnit parses declarations up to the end of the tokens, and reports whether
// it came that far without being abandoned. It must run under [diag.List.Catch].
func TranslationUnit(config Config) (finished bool) {
	p := &parser{dialect: config.Std.Traits(), names: config.Names, diags: config.Diags, tokens: config.Tokens, c: config.Checker}
	p.tok = p.fetch()
	for p.tok.Kind != token.EOF {
		if config.Abandon != nil && config.Abandon() {
			return false
		}
		p.externalDeclaration()
		p.recover(0)
	}
	return true
}

// fetch reads a token, obeying any pragmas before it.
func (p *parser) fetch() token.Token {
	tok := p.tokens.Next()
	for tok.Kind == token.Pragma {
		var body []token.Token
		for t := p.tokens.Next(); t.Kind != token.PragmaEnd && t.Kind != token.EOF; t = p.tokens.Next() {
			body = append(body, t)
		}
		p.c.Pragma(tok.Pos, body)
		tok = p.tokens.Next()
	}
	return tok
}

// next returns the current token and moves on.
func (p *parser) next() token.Token {
	tok := p.tok
	switch tok.Kind {
	case token.EOF:
		return tok
	case token.LBrace:
		p.braces++
	case token.RBrace:
		p.braces = max(p.braces-1, 0)
	}
	p.prev = tok
	if p.hasAhead {
		p.tok, p.hasAhead = p.ahead, false
	} else {
		p.tok = p.fetch()
	}
	return tok
}

// peek returns the kind of the token after the current one.
func (p *parser) peek() token.Kind {
	if p.tok.Kind == token.EOF {
		return token.EOF
	}
	if !p.hasAhead {
		p.ahead, p.hasAhead = p.fetch(), true
	}
	return p.ahead.Kind
}

// got consumes the current token if it is of the given kind.
func (p *parser) got(kind token.Kind) bool {
	if p.tok.Kind != kind {
		return false
	}
	p.next()
	return true
}

// more reports whether a list that ends with closer goes on.
func (p *parser) more(closer token.Kind) bool {
	return p.tok.Kind != closer && p.tok.Kind != token.EOF
}

// keyword returns the kind of the current token, taking a word such as bool for
// a keyword if the program has not given it a meaning of its own.
func (p *parser) keyword() token.Kind {
	if p.tok.Flags&token.Soft == 0 || p.c.IsDeclared(p.tok.Name) {
		return p.tok.Kind
	}
	kind, _ := token.Keyword(p.names.Text(p.tok.Name), &p.dialect)
	switch kind {
	case token.Typeof, token.TypeofUnqual, token.Alignas, token.Alignof, token.StaticAssert:
		if p.peek() != token.LParen {
			return token.Ident
		}
	case token.Constexpr, token.ThreadLocal, token.Inline:
		if next := p.peek(); next != token.Ident && !next.IsKeyword() {
			return token.Ident
		}
	}
	return kind
}

// enter counts one more level of nesting, and leave one fewer.
func (p *parser) enter() {
	if p.nesting++; p.nesting > MaxNesting {
		p.diags.Fatalf(p.tok.Pos, "nesting is too deep: the limit is %d levels", MaxNesting)
	}
}

func (p *parser) leave() { p.nesting-- }

// lengthen counts one more link of a chain, which makes the tree deeper.
func (p *parser) lengthen() {
	if p.chain++; p.chain > ast.MaxDepth-MaxNesting {
		p.diags.Fatalf(p.tok.Pos, "expression or 'else if' chain is too long: the limit is %d operators", ast.MaxDepth-MaxNesting)
	}
}

// endChain ends a full expression, before which the chain had the given length.
func (p *parser) endChain(before int) {
	p.longest, p.chain = max(p.longest, p.chain), before
}

// stringTokens reads adjacent string literals. The result is good until the next call.
func (p *parser) stringTokens() []token.Token {
	p.strings = p.strings[:0]
	for p.tok.Kind == token.StringLit {
		p.strings = append(p.strings, p.next())
	}
	return p.strings
}

// stringText reads the string literals that must come next.
func (p *parser) stringText() string {
	if p.tok.Kind != token.StringLit {
		p.expected("a string literal")
		return ""
	}
	return p.c.StringText(p.stringTokens())
}

// endOfPrevious returns the position just after the previous token.
func (p *parser) endOfPrevious() source.Pos {
	files := p.diags.Files()
	if p.prev.Pos.FromMacro() || p.prev.Pos == source.NoPos {
		return files.Site(p.prev.Pos)
	}
	end := p.prev.Pos + source.Pos(len(p.names.Spelling(p.prev)))
	if file := files.File(p.prev.Pos); int(end-file.Base) > len(file.Text) {
		return p.prev.Pos
	}
	return end
}
