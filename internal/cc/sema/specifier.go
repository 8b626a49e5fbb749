package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// Specifiers gathers declaration specifiers.
type Specifiers struct {
	Pos       source.Pos
	Attrs     attr.Set // of what is declared
	TypeAttrs attr.Set // in [[ ]] after the type, to which they belong

	storage      token.Kind // Typedef, Extern, Static, Register, or EOF for none
	functionWord token.Kind // Inline, Noreturn, or EOF for none
	auto         bool
	threadLocal  bool
	constexpr    bool
	inferred     bool // the type comes from the initialiser
	implicitInt  bool
	anonymous    bool // typ is a struct or union defined here without a tag
	hasAlignas   bool
	alignas      int32
	qual         types.Qual

	base    token.Kind // Void, Char, Int, Float…, or EOF for none
	sign    token.Kind // Signed, Unsigned, or EOF for none
	longs   uint8
	short   bool
	complex bool

	typ   *types.Type // given by name, tag or typeof; after EndSpecifiers, the result
	sizes ast.Expr    // computes the sizes of the variable-length arrays in typ
}

// HasType reports whether a type specifier has been seen.
func (s *Specifiers) HasType() bool {
	return s.typ != nil || s.inferred || s.hasTypeKeyword()
}

func (s *Specifiers) hasTypeKeyword() bool {
	return s.base != token.EOF || s.sign != token.EOF || s.longs > 0 || s.short || s.complex
}

// isForDeclarations reports whether s has a storage class or a function specifier.
func (s *Specifiers) isForDeclarations() bool {
	return s.storage != token.EOF || s.functionWord != token.EOF || s.auto || s.inferred || s.threadLocal || s.constexpr
}

// Inferred reports whether the type is to come from the initialiser.
func (s *Specifiers) Inferred() bool { return s.inferred }

// Qualifier returns the qualifier that a keyword stands for, or 0.
func Qualifier(kind token.Kind) types.Qual {
	switch kind {
	case token.Const:
		return types.Const
	case token.Volatile:
		return types.Volatile
	case token.Restrict:
		return types.Restrict
	case token.Atomic:
		return types.Atomic
	}
	return 0
}

// Specifier adds a specifier or qualifier that is a single keyword.
func (c *Checker) Specifier(s *Specifiers, kind token.Kind, pos source.Pos) {
	clash := false
	switch kind {
	case token.Const, token.Volatile, token.Restrict, token.Atomic:
		s.qual |= Qualifier(kind)
	case token.Typedef, token.Extern, token.Static, token.Register:
		clash = s.storage != token.EOF || s.threadLocal && (kind == token.Typedef || kind == token.Register)
		s.storage = kind
	case token.Auto:
		clash, s.auto = s.auto, true
	case token.ThreadLocal:
		clash, s.threadLocal = s.threadLocal || s.storage == token.Typedef || s.storage == token.Register, true
	case token.Constexpr:
		s.constexpr = true
		s.qual |= types.Const
	case token.Inline:
		s.Attrs.Flags |= ast.Inline
		s.functionWord = kind
	case token.Noreturn:
		s.Attrs.Flags |= ast.NoReturn
		s.functionWord = kind
	case token.AutoType:
		clash, s.inferred = s.HasType(), true
	case token.Signed, token.Unsigned:
		clash, s.sign = s.sign != token.EOF || s.typ != nil, kind
	case token.Short:
		clash, s.short = s.short || s.longs > 0 || s.typ != nil, true
	case token.Long:
		clash, s.longs = s.short || s.longs == 2 || s.typ != nil, min(s.longs+1, 2)
	case token.Complex:
		clash, s.complex = s.complex || s.typ != nil, true
	default:
		clash, s.base = s.base != token.EOF || s.typ != nil, kind
	}
	if clash && (s.typ == nil || !s.typ.IsInvalid()) {
		c.errorf(pos, "'%s' cannot be combined with the specifiers before it", kind)
		s.typ = types.Invalid
	}
}

// TypeSpecifier adds a type given by a typedef name, a tag, typeof or _Atomic(…).
func (c *Checker) TypeSpecifier(s *Specifiers, pos source.Pos, t TypeName) {
	if s.HasType() {
		c.errorf(pos, "two or more data types in one declaration")
		t.Type = types.Invalid
	}
	s.typ, s.sizes = t.Type, t.sizes
}

// EndSpecifiers works out the type that s specifies.
func (c *Checker) EndSpecifiers(s *Specifiers) {
	switch {
	case s.typ != nil:
	case s.inferred || s.auto && !s.HasType() && c.dialect.AutoInfers:
		s.inferred, s.typ = true, types.Invalid
	default:
		s.implicitInt = !s.HasType()
		s.typ = c.keywordType(s)
	}
	switch {
	case s.inferred && s.hasTypeKeyword():
		c.errorf(s.Pos, "two or more data types in one declaration")
	case s.auto && !s.inferred && s.storage != token.EOF:
		c.errorf(s.Pos, "'auto' cannot be combined with '%s'", s.storage)
	}
	s.typ = c.qualify(s.typ, s.qual, s.Pos)
	if s.TypeAttrs != (attr.Set{}) {
		a := c.ofType(&s.TypeAttrs, s.Pos)
		s.typ = c.realign(c.applyRepresentation(s.typ, &a, true, s.Pos), a.LastAlign)
	}
}

// EmptyDeclaration checks specifiers that no declarator follows.
func (c *Checker) EmptyDeclaration(s *Specifiers) {
	switch {
	case s.functionWord != token.EOF:
		c.errorf(s.Pos, "'%s' is in a declaration that declares no function", s.functionWord)
	case s.inferred:
		c.errorf(s.Pos, "an inferred type needs a variable and an initializer")
	case c.depth == 0 && (s.auto || s.storage == token.Register):
		c.errorf(s.Pos, "a declaration at file scope cannot be 'auto' or 'register'")
	}
}

func (c *Checker) qualify(t *types.Type, q types.Qual, pos source.Pos) *types.Type {
	switch {
	case q == 0 || t.IsInvalid():
		return t
	case q&types.Restrict != 0 && (!t.Innermost().IsPointer() || t.Innermost().Elem.IsFunc()):
		c.errorf(pos, "'restrict' needs a pointer to an object, not '%s'", t)
	case q&types.Atomic != 0 && (t.IsArray() || t.IsFunc()):
		c.errorf(pos, "'_Atomic' cannot be applied to type '%s'", t)
	}
	return c.types.Qualified(t, q)
}

// keywordType returns the type that a combination of keywords names.
func (c *Checker) keywordType(s *Specifiers) *types.Type {
	t, sized := types.Invalid, s.short || s.longs > 0
	switch {
	case s.base == token.EOF && s.complex && !sized && s.sign == token.EOF:
		t = types.Double
	case s.base == token.EOF || s.base == token.Int:
		t = c.intOfLength(s)
	case s.base == token.Double && s.longs == 1:
		t = types.LongDouble
	case !sized:
		t = baseType(s.base)
	}
	switch {
	case t.IsInvalid() && !sized:
		c.errorf(s.Pos, "'%s' is not supported", s.base)
		return t
	case t.IsInvalid(),
		s.sign != token.EOF && (!t.IsInteger() || t == types.Bool),
		s.complex && (!t.IsReal() || t == types.Bool):
		c.errorf(s.Pos, "invalid combination of type specifiers")
		return types.Invalid
	case s.sign == token.Unsigned:
		t = types.Unsigned(t)
	case s.sign == token.Signed && t == types.Char:
		t = types.SChar
	}
	if s.complex {
		return c.types.Complex(t)
	}
	return t
}

func (c *Checker) intOfLength(s *Specifiers) *types.Type {
	switch {
	case s.short:
		return types.Short
	case s.longs == 1:
		return types.Long
	case s.longs == 2:
		return types.LongLong
	case c.dialect.WideInt && c.diags.Files().InSystemHeader(s.Pos):
		return types.Int // the library is written in C
	}
	return c.intType
}

func baseType(kind token.Kind) *types.Type {
	switch kind {
	case token.Void:
		return types.Void
	case token.Bool:
		return types.Bool
	case token.Char:
		return types.Char
	case token.Int128:
		return types.Int128
	case token.Float, token.Float32:
		return types.Float
	case token.Double, token.Float64, token.Float32x:
		return types.Double
	case token.Float64x:
		return types.LongDouble
	case token.Float128:
		return types.Float128
	}
	return types.Invalid
}

func (c *Checker) warnImplicitInt(pos source.Pos, name token.Name) {
	switch text := c.names.Text(name); {
	case c.dialect.ImplicitInt == dialect.Forbidden:
		c.errorf(pos, "the declaration of '%s' needs a type", text)
	case c.dialect.ImplicitInt == dialect.Obsolete:
		c.warnf(diag.ImplicitInt, pos, "type defaults to 'int' in the declaration of '%s'", text)
	}
}

// A TypeName is a type as written in a cast, sizeof or the like.
type TypeName struct {
	Type  *types.Type
	sizes ast.Expr // computes the sizes of the variable-length arrays in Type
	align int32    // by _Alignas, for a compound literal
}

// TypeName returns the type that specifiers and an abstract declarator name.
// Only that of a compound literal may have _Alignas.
func (c *Checker) TypeName(s *Specifiers, d *Declarator, ofLiteral bool) TypeName {
	if s.storage != token.EOF || s.auto || s.inferred || s.threadLocal || s.functionWord != token.EOF {
		c.errorf(s.Pos, "a storage class is not allowed in a type name")
	}
	t, sizes := c.declaredType(s, d, false)
	t = c.applyTypeAttributes(t, &d.Attrs)
	if !ofLiteral {
		c.refuseAlignas(s, "a type name")
	}
	var object attr.Set
	c.applyAlignas(s, &object, t)
	return TypeName{t, sizes, object.Align}
}

// Typeof returns the type of the operand of typeof, which began at r.
func (c *Checker) Typeof(r Region, e ast.Expr) TypeName {
	if isBitField(e) {
		c.errorf(e.Pos(), "'typeof' cannot be applied to a bit-field")
	}
	return TypeName{Type: c.operandType(e), sizes: c.endTypeOperand(r, e, e.Type().IsVariablyModified())}
}

// Unqualified returns t without qualifiers, for typeof_unqual.
func (c *Checker) Unqualified(t TypeName) TypeName {
	t.Type = c.stripQualifiers(t.Type)
	return t
}

func (c *Checker) stripQualifiers(t *types.Type) *types.Type {
	switch {
	case t.IsVLA():
		return c.types.VLA(c.stripQualifiers(t.Elem), t.ConstantLen(), t.SizeID)
	case t.IsArray():
		return c.types.Array(c.stripQualifiers(t.Elem), t.Len)
	}
	return t.Unqualified()
}

// Atomic returns the type _Atomic(t).
func (c *Checker) Atomic(pos source.Pos, t TypeName) TypeName {
	if t.Type.Qual != 0 {
		c.errorf(pos, "'_Atomic' cannot be applied to qualified type '%s'", t.Type)
	}
	t.Type = c.qualify(t.Type, types.Atomic, pos)
	return t
}

// DeclaresTag reports whether s would be a declaration by itself, as `struct s { … }` is.
func (s *Specifiers) DeclaresTag() bool {
	return s.storage == token.EOF && (s.typ.IsRecord() || s.typ.Enum != nil)
}
