package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// A Declarator is a name with the steps that derive its type from the
// specifiers. The parser adds the steps from the name outwards; they wait on a
// stack in the Checker until the declarator is used, which must happen once.
type Declarator struct {
	Name      token.Name // NoName if abstract
	Pos       source.Pos
	Attrs     attr.Set
	AsmLabel  string
	start     int
	typeAlign int32 // replaces the alignment of the declared type
}

// A derivation is one "pointer to", "array of" or "function returning".
type derivation struct {
	kind         types.Kind
	qual         types.Qual
	star         bool  // [*]
	static       bool  // [static n]
	operandAlign int32 // replaces the alignment of the type that the step starts from
	pos          source.Pos
	length       ast.Expr
	params       Params
}

// Params is a parameter list.
type Params struct {
	Variadic   bool
	prototype  bool
	star       source.Pos // of a [*] among the parameters, if any
	start, end int        // its symbols in Checker.params; while open, start is the scope's mark
	sizes      ast.Expr   // computes the sizes of variable-length arrays
}

// BeginDeclarator starts a declarator at pos.
func (c *Checker) BeginDeclarator(pos source.Pos) Declarator {
	return Declarator{Pos: pos, start: len(c.derivations)}
}

// DerivePointer adds "pointer to" to the current declarator.
func (c *Checker) DerivePointer(pos source.Pos, qual types.Qual) {
	c.derivations = append(c.derivations, derivation{kind: types.KindPointer, pos: pos, qual: qual})
}

// Brackets is what an array declarator has in its brackets.
type Brackets struct {
	Qual         types.Qual
	Static, Star bool
	Length       ast.Expr // nil for [] and [*]
}

// DeriveArray adds "array of".
func (c *Checker) DeriveArray(pos source.Pos, b Brackets) {
	if b.Static && b.Length == nil {
		c.errorf(pos, "'static' in the brackets of an array needs a size after it")
	}
	if b.Star && c.openParams == 0 {
		c.errorf(pos, "'[*]' is allowed only in the parameters of a prototype")
	}
	c.derivations = append(c.derivations, derivation{kind: types.KindArray, pos: pos, qual: b.Qual, length: b.Length, star: b.Star, static: b.Static})
}

// EmbedAttributes takes attributes from within d, which belong to the type that
// the steps so far start from. Those that only a declaration can have pass on to
// it if they are in GNU's syntax, and are ignored if they are in C23's.
func (c *Checker) EmbedAttributes(d *Declarator, gnu, standard attr.Set, pos source.Pos) {
	if gnu == (attr.Set{}) && standard == (attr.Set{}) {
		return
	}
	a := c.ofType(&standard, pos)
	a.Merge(&gnu)
	align := &d.typeAlign
	if n := len(c.derivations); n > d.start {
		align = &c.derivations[n-1].operandAlign
	}
	if *align == 0 {
		*align = a.LastAlign
	}
	if a.Traits&attr.Packed != 0 {
		c.warnf(diag.Attributes, pos, "attribute 'packed' is ignored within a declarator")
	}
	a.Align, a.LastAlign, a.Traits = 0, 0, a.Traits&^attr.Packed
	d.Attrs.Merge(&a)
}

// BeginParams opens the scope of a parameter list.
func (c *Checker) BeginParams() Params {
	c.openParams++
	return Params{start: c.openScope(), prototype: c.dialect.EmptyParensPrototype}
}

// Param declares a parameter.
func (c *Checker) Param(p *Params, s *Specifiers, d *Declarator) {
	for _, step := range c.derivations[d.start:] {
		if step.star {
			p.star = step.pos
		}
	}
	t, sizes := c.parameterType(s, d)
	if t.IsVoid() && d.Name == token.NoName && (t.Qual != 0 || s.storage != token.EOF) {
		c.errorf(s.Pos, "'void' as the only parameter can have no qualifier or storage class")
	}
	if d.Name != token.NoName {
		c.checkUnique(d.Name, d.Pos, localSymbol)
	}
	c.bind(symbol{
		kind: localSymbol, name: d.Name, pos: d.Pos, typ: t, param: true,
		register: s.storage == token.Register, used: d.Attrs.Traits&attr.Unused != 0,
	})
	p.prototype = true
	p.sizes = c.sequence(p.sizes, sizes)
}

// parameterType is declaredType for a parameter.
func (c *Checker) parameterType(s *Specifiers, d *Declarator) (*types.Type, ast.Expr) {
	if s.storage != token.EOF && s.storage != token.Register || s.inferred || s.auto || s.threadLocal || s.constexpr {
		c.errorf(s.Pos, "a parameter can have no storage class but 'register'")
	}
	c.refuseAlignas(s, "a parameter")
	t, sizes := c.declaredType(s, d, true)
	if d.Attrs.Align != 0 {
		c.errorf(d.Pos, "attribute 'aligned' cannot be applied to a parameter")
	}
	return t, sizes
}

// OldStyleParam declares a name in an identifier list. It is an int until a
// declaration before the function's body says otherwise.
func (c *Checker) OldStyleParam(p *Params, tok token.Token) {
	c.checkUnique(tok.Name, tok.Pos, localSymbol)
	c.bind(symbol{kind: localSymbol, name: tok.Name, pos: tok.Pos, typ: c.intType, param: true})
	p.prototype = false
}

// DeriveFunction closes the parameter list and adds "function returning". The
// list's symbols are kept, in case a body follows.
func (c *Checker) DeriveFunction(pos source.Pos, p Params) {
	c.openParams--
	mark := p.start
	p.start = len(c.params)
	c.params = append(c.params, c.symbols[mark:]...)
	p.end = len(c.params)
	p.prototype = p.prototype || p.Variadic
	c.closeScope(mark)
	c.derivations = append(c.derivations, derivation{kind: types.KindFunc, pos: pos, params: p})
}

// IsFunction reports whether d has the form of a function declarator, and
// whether its parameters are an identifier list.
func (c *Checker) IsFunction(d *Declarator) (is, oldStyle bool) {
	if d.start == len(c.derivations) || c.derivations[d.start].kind != types.KindFunc {
		return false, false
	}
	p := &c.derivations[d.start].params
	return true, !p.prototype && p.end > p.start
}

// declaredType uses up d. It returns the declared type, adjusted if it is a
// parameter's, and an expression (or nil) that computes the sizes of its
// variable-length arrays. It merges the attributes of s into those of d.
func (c *Checker) declaredType(s *Specifiers, d *Declarator, isParam bool) (*types.Type, ast.Expr) {
	t, sizes := s.typ, s.sizes
	s.sizes = nil
	if s.implicitInt {
		c.warnImplicitInt(d.Pos, d.Name)
	}
	d.Attrs.Merge(&s.Attrs)
	t = c.applyRepresentation(t, &d.Attrs, d.start == len(c.derivations), d.Pos)
	for i := len(c.derivations) - 1; i >= d.start; i-- {
		step := &c.derivations[i]
		switch t = c.realign(t, step.operandAlign); {
		case step.kind == types.KindFunc:
			t = c.functionType(t, step)
		case t.IsInvalid():
		case step.kind == types.KindPointer:
			t = c.qualify(c.types.Pointer(t), step.qual, step.pos)
		case isParam && i == d.start:
			t = c.arrayParamType(t, step, &sizes)
		default:
			t = c.arrayType(t, step, &sizes)
		}
	}
	c.derivations = c.derivations[:d.start]
	if d.Attrs.Traits&attr.MayAlias != 0 && t.IsPointer() {
		t = c.types.Aliasing(t)
	}
	switch t = c.realign(t, d.typeAlign); {
	case isParam && t.IsArray():
		t = c.types.Pointer(t.Elem)
	case isParam && t.IsFunc():
		t = c.types.Pointer(t)
	}
	return t, sizes
}

// applyRepresentation applies the attributes that change the type t of the
// specifiers. mode is among them only if that is the whole type.
func (c *Checker) applyRepresentation(t *types.Type, a *attr.Set, whole bool, pos source.Pos) *types.Type {
	if a.Mode != token.NoName && whole {
		t = c.applyMode(t, a.Mode, pos)
	}
	if a.VectorSize != 0 {
		t = c.applyVectorSize(t, int64(a.VectorSize), pos)
	}
	if a.Traits&attr.MayAlias != 0 && !t.IsInvalid() {
		t = c.types.Aliasing(t)
	}
	return t
}

// applyTypeAttributes applies those attributes of a typedef or type name that
// would otherwise belong to the declared object.
func (c *Checker) applyTypeAttributes(t *types.Type, a *attr.Set) *types.Type {
	if a.Traits&attr.TransparentUnion != 0 && t.Kind == types.KindUnion {
		t.Record.Transparent = true
	}
	return c.realign(t, a.LastAlign)
}

func (c *Checker) checkElement(elem *types.Type, pos source.Pos) bool {
	switch {
	case elem.IsFunc():
		c.errorf(pos, "an array cannot hold functions")
	case !elem.IsComplete():
		c.errorf(pos, "array has incomplete element type '%s'", elem)
	case elem.Size()%elem.Align() != 0:
		c.errorf(pos, "the alignment of the array's elements is greater than their size")
	default:
		return true
	}
	return false
}

// arrayLength returns the checked length of an array declarator, or nil.
func (c *Checker) arrayLength(step *derivation) ast.Expr {
	if step.length == nil {
		return nil
	}
	length := c.rvalue(step.length)
	if v, ok := fold.IntValue(length); ok && v.IsNegative() && length.Type().IsSigned() {
		return c.badf(length.Pos(), "size of array is negative")
	}
	if !length.Type().IsInteger() && !isBad(length) {
		return c.badf(length.Pos(), "size of array has non-integer type '%s'", length.Type())
	}
	return length
}

func (c *Checker) arrayParamType(elem *types.Type, step *derivation, sizes *ast.Expr) *types.Type {
	if !c.checkElement(elem, step.pos) {
		return types.Invalid
	}
	if length := c.arrayLength(step); length != nil && !fold.IsConstant(length) {
		*sizes = c.sequence(*sizes, length)
	}
	return c.types.Qualified(c.types.Pointer(elem), step.qual)
}

func (c *Checker) arrayType(elem *types.Type, step *derivation, sizes *ast.Expr) *types.Type {
	length := c.arrayLength(step)
	if !c.checkElement(elem, step.pos) || length != nil && isBad(length) {
		return types.Invalid
	}
	if step.qual != 0 || step.static {
		c.errorf(step.pos, "only the outermost array of a parameter can have 'static' or qualifiers in its brackets")
	}
	if length == nil && !step.star {
		return c.types.Array(elem, types.UnknownLen)
	}
	rows := int64(types.VariableLen)
	if step.star {
		length = c.intConst(types.ULong, 0, step.pos)
	} else if n, ok := fold.IntValue(length); ok {
		if n.Hi != 0 || n.Lo > uint64(maxTypeSize/max(elem.Size(), 1)) {
			c.errorf(step.pos, "size of array is too large")
			return types.Invalid
		}
		if rows = int64(n.Lo); !elem.IsVLA() {
			return c.types.Array(elem, rows)
		}
	}
	size := c.temporary(types.ULong, step.pos)
	bytes := c.arithmetic(ast.Mul, step.pos, types.ULong, c.convert(length, types.ULong), c.sizeOf(elem, step.pos))
	*sizes = c.sequence(*sizes, c.store(step.pos, size, bytes))
	c.vlaSizes = append(c.vlaSizes, size.Local)
	return c.types.VLA(elem, rows, int32(len(c.vlaSizes)-1))
}

// sizeOf returns the size of a complete type as an expression.
func (c *Checker) sizeOf(t *types.Type, pos source.Pos) ast.Expr {
	if t.IsVLA() {
		return c.localRef(c.vlaSizes[t.SizeID], pos)
	}
	return c.intConst(types.ULong, t.Size(), pos)
}

func (c *Checker) functionType(result *types.Type, step *derivation) *types.Type {
	if result.IsArray() || result.IsFunc() {
		c.errorf(step.pos, "a function cannot return '%s'", result)
		result = types.Invalid
	}
	p := &step.params
	list := c.typeList[:0]
	for i := p.start; i < p.end && p.prototype; i++ {
		switch sym := &c.params[i]; {
		case !sym.param:
		case !sym.typ.IsVoid():
			list = append(list, sym.typ.Unqualified())
		case p.end-p.start > 1 || p.Variadic || sym.name != token.NoName:
			c.errorf(sym.pos, "'void' must be the only parameter, and unnamed")
			sym.typ = types.Invalid
			list = append(list, types.Invalid)
		}
	}
	c.typeList = list
	return c.types.Func(types.Signature{Result: result.Unqualified(), Params: list, Variadic: p.Variadic, Prototype: p.prototype})
}
