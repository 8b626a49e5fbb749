package parse

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
)

// A wordClass says what a keyword does among declaration specifiers.
type wordClass uint8

const (
	notSpecifier wordClass = iota
	storageWord            // allowed only in a declaration
	simpleWord             // a qualifier or type specifier by itself
	complexWord            // starts a longer specifier
)

var wordClasses = [token.NumKinds]wordClass{
	token.Typedef: storageWord, token.Extern: storageWord, token.Static: storageWord, token.Auto: storageWord,
	token.Register: storageWord, token.ThreadLocal: storageWord, token.Constexpr: storageWord,
	token.Inline: storageWord, token.Noreturn: storageWord, token.AutoType: storageWord,

	token.Const: simpleWord, token.Volatile: simpleWord, token.Restrict: simpleWord,
	token.Void: simpleWord, token.Bool: simpleWord, token.Char: simpleWord, token.Short: simpleWord,
	token.Int: simpleWord, token.Long: simpleWord, token.Int128: simpleWord, token.Signed: simpleWord,
	token.Unsigned: simpleWord, token.Float: simpleWord, token.Double: simpleWord, token.Complex: simpleWord,
	token.Imaginary: simpleWord, token.Float16: simpleWord, token.Float32: simpleWord, token.Float32x: simpleWord,
	token.Float64: simpleWord, token.Float64x: simpleWord, token.Float128: simpleWord,
	token.Decimal32: simpleWord, token.Decimal64: simpleWord, token.Decimal128: simpleWord,

	token.Struct: complexWord, token.Union: complexWord, token.Enum: complexWord, token.Typeof: complexWord,
	token.TypeofUnqual: complexWord, token.Atomic: complexWord, token.Alignas: complexWord,
	token.Attribute: complexWord, token.BitInt: complexWord,
}

// atSpecifier reports whether the current token starts declaration specifiers.
func (p *parser) atSpecifier() bool {
	kind := p.keyword()
	return wordClasses[kind] != notSpecifier || kind == token.Ident && p.c.NamedType(p.tok.Name) != nil
}

// atUnknownType reports whether the current token is an undeclared identifier
// that can only be meant as a type.
func (p *parser) atUnknownType() bool {
	if p.tok.Kind != token.Ident || p.c.IsDeclared(p.tok.Name) {
		return false
	}
	next := p.peek()
	return next == token.Ident || next == token.Star || next == token.Const
}

// atTypeName reports whether a type name follows a "(" in an expression.
func (p *parser) atTypeName() bool {
	if p.atSpecifier() {
		return true
	}
	return p.tok.Kind == token.Ident && p.c.ResemblesType(p.tok.Name) && (p.peek() == token.RParen || p.peek() == token.Star)
}

// specifiers parses declaration specifiers into s. If typeRequired is set, an
// identifier before any type is taken for the name of one.
func (p *parser) specifiers(s *sema.Specifiers, typeRequired bool) {
	s.Pos = p.tok.Pos
	for first := true; p.specifier(s, typeRequired && first); first = false {
	}
	p.c.EndSpecifiers(s)
}

// specifier parses one specifier, or reports that there is none.
func (p *parser) specifier(s *sema.Specifiers, typeRequired bool) bool {
	kind, pos := p.keyword(), p.tok.Pos
	switch {
	case p.tok.Kind == token.Ident && s.HasType() && (kind == token.Ident || kind == token.Bool):
		return false
	case kind == token.Ident:
		if t := p.c.NamedType(p.tok.Name); t != nil {
			p.c.TypedefName(s, p.tok, t)
		} else if typeRequired || p.atUnknownType() {
			p.c.UnknownType(s, p.tok)
		} else {
			return false
		}
		p.next()
	case s.HasType() && p.atStandardAttribute():
		p.standardAttributes(&s.TypeAttrs)
	case p.atAttribute():
		var attrs attr.Set
		if p.tok.Kind == token.Attribute {
			p.gnuAttributes(&attrs)
		} else {
			p.standardAttributes(&attrs)
		}
		s.Attrs.Prepend(attrs)
	case kind == token.Extension:
		p.next()
	case wordClasses[kind] == notSpecifier:
		return false
	case wordClasses[kind] != complexWord, kind == token.Atomic && p.peek() != token.LParen:
		p.c.Specifier(s, kind, pos)
		p.next()
	default:
		p.enter()
		p.complexSpecifier(s, kind)
		p.leave()
	}
	return true
}

func (p *parser) complexSpecifier(s *sema.Specifiers, kind token.Kind) {
	pos := p.tok.Pos
	switch kind {
	case token.Struct, token.Union:
		p.recordSpecifier(s)
		return
	case token.Enum:
		p.enumSpecifier(s)
		return
	case token.BitInt:
		p.fail(pos, "'_BitInt' is not supported")
		return
	}
	p.next()
	p.expect(token.LParen)
	switch {
	case kind == token.Atomic:
		p.c.TypeSpecifier(s, pos, p.c.Atomic(pos, p.typeName()))
	case kind == token.Typeof:
		p.c.TypeSpecifier(s, pos, p.typeofOperand())
	case kind == token.TypeofUnqual:
		p.c.TypeSpecifier(s, pos, p.c.Unqualified(p.typeofOperand()))
	case p.atTypeName():
		p.c.AlignAs(s, p.c.AlignofType(pos, p.typeName()))
	default:
		p.c.AlignAs(s, p.constantExpression())
	}
	p.expect(token.RParen)
}

func (p *parser) typeofOperand() sema.TypeName {
	if p.atTypeName() {
		return p.typeName()
	}
	r := p.c.BeginUnevaluated()
	return p.c.Typeof(r, p.fullExpression())
}

// typeName = specifiers abstract-declarator
func (p *parser) typeName() sema.TypeName {
	if p.tok.Kind != token.Ident && !p.atSpecifier() {
		p.expected("a type name")
	}
	var s sema.Specifiers
	p.specifiers(&s, true)
	d := p.declarator(abstract)
	return p.c.TypeName(&s, &d, p.tok.Kind == token.RParen && s.HasAlignas() && p.peek() == token.LBrace)
}

// tag parses the keyword, attributes and tag that start a struct, union or enum specifier.
func (p *parser) tag(attrs *attr.Set) (keyword, tag token.Token) {
	keyword = p.next()
	p.attributes(attrs)
	if p.tok.Kind == token.Ident {
		return keyword, p.next()
	}
	if p.tok.Kind != token.LBrace && (keyword.Kind != token.Enum || p.tok.Kind != token.Colon) {
		p.expected("a tag or '{'")
	}
	return keyword, token.Token{Pos: keyword.Pos}
}

// recordSpecifier = ( "struct" | "union" ) [ tag ] [ "{" { member-declaration } "}" ]
func (p *parser) recordSpecifier(s *sema.Specifiers) {
	var attrs attr.Set
	keyword, tag := p.tag(&attrs)
	if p.tok.Kind != token.LBrace {
		use := sema.TagReference
		if p.tok.Kind == token.Semicolon && s.Pos == keyword.Pos {
			use = sema.TagDeclaration
		}
		p.c.TypeSpecifier(s, keyword.Pos, sema.TypeName{Type: p.c.Tag(keyword.Kind, tag, use)})
		return
	}
	members := p.c.BeginMembers(p.c.Tag(keyword.Kind, tag, sema.TagDefinition))
	open := p.next()
	for braces := p.braces; p.more(token.RBrace); p.recover(braces) {
		p.memberDeclaration()
	}
	p.close(token.RBrace, open)
	p.gnuAttributes(&attrs)
	p.c.EndMembers(s, keyword.Pos, members, &attrs)
	p.checkAfterDefinition(s)
}

// checkAfterDefinition catches the classic missing semicolon after a struct,
// union or enum definition, where another declaration follows on a new line.
func (p *parser) checkAfterDefinition(s *sema.Specifiers) {
	kind := p.tok.Kind
	startsType := kind == token.Struct || kind == token.Union || kind == token.Enum ||
		wordClasses[kind] == simpleWord && sema.Qualifier(kind) == 0
	if startsType && p.tok.Flags&token.LineStart != 0 {
		p.diags.Errorf(p.endOfPrevious(), "expected ';' after the definition, %s", p.before())
		*s = sema.Specifiers{Pos: p.tok.Pos}
	}
}

// memberDeclaration = specifiers [ member { "," member } ] ";" | static-assertion
// member = declarator | [ declarator ] ":" constant-expression
func (p *parser) memberDeclaration() {
	for p.got(token.Extension) {
	}
	switch {
	case p.got(token.Semicolon):
		return
	case p.keyword() == token.StaticAssert:
		p.staticAssertion()
		return
	case p.tok.Kind != token.Ident && !p.atSpecifier() && !p.atAttribute():
		p.expected("a member declaration")
		return
	}
	var s sema.Specifiers
	p.specifiers(&s, true)
	if p.tok.Kind == token.Semicolon || p.tok.Kind == token.RBrace {
		p.c.AnonymousMember(&s)
	} else {
		for more := true; more; more = p.got(token.Comma) {
			p.memberDeclarator(&s)
		}
	}
	if p.tok.Kind != token.RBrace {
		p.semicolon()
	}
}

func (p *parser) memberDeclarator(s *sema.Specifiers) {
	d := p.c.BeginDeclarator(p.tok.Pos)
	if p.tok.Kind != token.Colon {
		d = p.declarator(named)
	}
	p.attributes(&d.Attrs)
	if !p.got(token.Colon) {
		p.c.Member(s, &d, nil)
		return
	}
	width := p.constantExpression()
	p.attributes(&d.Attrs)
	p.c.Member(s, &d, width)
}

// enumSpecifier = "enum" [ tag ] [ ":" specifiers ] [ "{" enumerator { "," enumerator } [ "," ] "}" ]
func (p *parser) enumSpecifier(s *sema.Specifiers) {
	var attrs attr.Set
	var underlying sema.Specifiers
	keyword, tag := p.tag(&attrs)
	fixed := p.atUnderlyingType()
	if fixed {
		p.next()
		p.specifiers(&underlying, true)
	}
	use := sema.TagReference
	if p.tok.Kind == token.LBrace {
		use = sema.TagDefinition
	}
	t := p.c.Tag(token.Enum, tag, use)
	if fixed {
		p.c.FixEnum(t, &underlying)
	}
	p.c.TypeSpecifier(s, keyword.Pos, sema.TypeName{Type: t})
	if use != sema.TagDefinition {
		return
	}
	list, open := p.c.BeginEnumerators(t), p.next()
	for more := true; more; more = p.got(token.Comma) && p.more(token.RBrace) {
		var attrs attr.Set
		var value ast.Expr
		name := p.identifier()
		p.attributes(&attrs)
		if p.got(token.Assign) {
			value = p.constantExpression()
		}
		p.c.Enumerator(&list, name, &attrs, value)
	}
	p.close(token.RBrace, open)
	p.gnuAttributes(&attrs)
	p.c.EndEnumerators(&list, keyword.Pos, &attrs)
	p.checkAfterDefinition(s)
}

// atUnderlyingType tells `enum e : int` from a bit-field or a generic association.
func (p *parser) atUnderlyingType() bool {
	if p.tok.Kind != token.Colon {
		return false
	}
	next := p.peek()
	return wordClasses[next] != notSpecifier || next == token.Ident && p.c.NamedType(p.ahead.Name) != nil
}
