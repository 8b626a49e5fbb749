package sema

import (
	"math"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/format"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// A Variable is a declared name that may be waiting for its initialiser.
// If it has neither local nor entity, an initialiser is read and dropped.
type Variable struct {
	typ       *types.Type
	pos       source.Pos
	symbol    int // index in Checker.symbols
	local     *ast.Local
	entity    *Entity
	constexpr bool
	cleanup   token.Name
}

// Declare declares the name of d. Unless hasInit is set, that is all; if it is,
// calls of BeginInitializer and EndInitializer must follow.
func (c *Checker) Declare(s *Specifiers, d *Declarator, hasInit bool) Variable {
	t, sizes := c.declaredType(s, d, false)
	v := Variable{typ: types.Invalid, pos: d.Pos, symbol: len(c.symbols), constexpr: s.constexpr}
	if d.Name == token.NoName {
		return v
	}
	if t.IsVariablyModified() {
		t = c.declareSizes(s, d, t, sizes)
	}
	name := c.names.Text(d.Name)
	switch {
	case s.inferred && !hasInit:
		c.errorf(d.Pos, "'%s' needs a type or an initializer", name)
		fallthrough
	case t.IsInvalid() && s.storage != token.Typedef:
		c.bind(symbol{kind: invalidSymbol, name: d.Name, typ: t})
		return v
	case s.storage == token.Typedef:
		c.refuseAlignas(s, "a typedef")
		c.declareTypedef(d, t)
	case t.IsFunc():
		c.declareFunction(s, d, t, false)
	default:
		if s.constexpr && !hasInit {
			c.errorf(d.Pos, "constexpr variable '%s' needs an initializer", name)
		}
		if s.storage == token.Register {
			c.refuseAlignas(s, "a register variable")
		}
		c.applyAlignas(s, &d.Attrs, t)
		v.typ = t
		switch {
		case c.depth > 0 && s.storage != token.Static && s.storage != token.Extern:
			c.declareLocal(&v, s, d, hasInit)
		case c.replacing(), c.policy != nil && c.depth > 0 && s.storage == token.Static:
			return c.declareByPolicy(v, s, d, hasInit)
		default:
			c.declareStatic(&v, s, d, hasInit)
		}
		return v
	}
	if hasInit {
		c.errorf(d.Pos, "'%s' is not a variable and cannot have an initializer", name)
	}
	return v
}

// declareSizes evaluates the array sizes in the variably modified type t.
func (c *Checker) declareSizes(s *Specifiers, d *Declarator, t *types.Type, sizes ast.Expr) *types.Type {
	switch name := c.names.Text(d.Name); {
	case c.fn.entity == nil || c.depth == 0:
		c.errorf(d.Pos, "'%s' is at file scope, so its array size must be a constant", name)
	case s.storage == token.Extern || s.storage == token.Static && t.IsVLA():
		c.errorf(d.Pos, "'%s' is %s, so its array size must be a constant", name, s.storage)
	default:
		c.emitExpr(sizes)
		c.openGuard(d.Pos, "the scope of a variable-length array")
		return t
	}
	return types.Invalid
}

// BeginInferred starts the initialiser of a declaration with auto or __auto_type.
func (c *Checker) BeginInferred(s *Specifiers) Region {
	r := c.BeginRegion(false)
	c.static = c.depth == 0 || s.storage == token.Static
	return r
}

// DeclareInferred declares a variable that has the type and the value of e.
func (c *Checker) DeclareInferred(r Region, s *Specifiers, d *Declarator, e ast.Expr) {
	e = c.rvalue(e)
	c.EndRegion(r)
	if d.start != len(c.derivations) {
		e = c.badf(d.Pos, "an inferred type needs a plain identifier as its declarator")
	}
	if isBitField(e) {
		e = c.badf(e.Pos(), "a type cannot be inferred from a bit-field")
	}
	s.typ = c.qualify(c.valueType(e), s.qual, d.Pos)
	v := c.Declare(s, d, true)
	in := c.BeginInitializer(&v)
	in.Value(e)
	c.EndInitializer(&v, in)
}

func (c *Checker) declareTypedef(d *Declarator, t *types.Type) {
	t = c.applyTypeAttributes(t, &d.Attrs)
	if old := c.lookup(d.Name); old.kind != typedefSymbol || !c.inScope(old) {
		c.checkUnique(d.Name, d.Pos, typedefSymbol)
	} else {
		t = c.repeatTypedef(d, t, old)
	}
	c.bind(symbol{kind: typedefSymbol, name: d.Name, pos: d.Pos, typ: t, unavailable: d.Attrs.Traits&attr.Unavailable != 0})
}

func (c *Checker) newLocal(name string, t *types.Type, pos source.Pos) *ast.Local {
	local := c.nodes.locals.New(ast.Local{Name: name, Type: t, Pos: pos, Index: int32(len(c.locals)), Align: int32(t.Align())})
	c.locals = append(c.locals, local)
	return local
}

func (c *Checker) declareLocal(v *Variable, s *Specifiers, d *Declarator, hasInit bool) {
	name := c.names.Text(d.Name)
	switch {
	case s.threadLocal:
		c.errorf(d.Pos, "thread-local variable '%s' must be static or extern", name)
	case hasInit && v.typ.Len == types.UnknownLen:
	case !c.checkStorage(name, d.Pos, v.typ):
		v.typ = types.Invalid
	}
	if hidesParam := c.dialect.LocalsHideParameters && c.lookup(d.Name).param; !hidesParam {
		c.checkUnique(d.Name, d.Pos, localSymbol)
	}
	v.local, v.cleanup = c.newLocal(name, v.typ, d.Pos), d.Attrs.Cleanup
	c.alive = append(c.alive, v.local)
	v.local.Register = s.storage == token.Register
	c.alignLocal(v.local, d.Attrs.Align)
	c.bind(symbol{
		kind: localSymbol, name: d.Name, pos: d.Pos, typ: v.typ, local: v.local,
		unavailable: d.Attrs.Traits&attr.Unavailable != 0, used: d.Attrs.Traits&attr.Unused != 0 || v.cleanup != token.NoName,
	})
	if v.typ.IsVLA() {
		c.emit(&ast.VLADecl{Placed: placed(d.Pos), Local: v.local, Size: c.sizeOf(v.typ, d.Pos), Cleanup: c.pushCleanup(v.local, nil)})
	}
	if !hasInit {
		c.armCleanup(v)
	}
}

// armCleanup arranges the call that the attribute cleanup asks for.
func (c *Checker) armCleanup(v *Variable) {
	if v.cleanup == token.NoName {
		return
	}
	if sym := c.lookup(v.cleanup); sym.kind != objectSymbol || !sym.typ.IsFunc() {
		c.errorf(v.pos, "cleanup argument '%s' is not a function", c.names.Text(v.cleanup))
		return
	}
	address := c.AddressOf(v.pos, c.localRef(v.local, v.pos))
	c.pushCleanup(v.local, c.CallName(token.Token{Kind: token.Ident, Pos: v.pos, Name: v.cleanup}, []ast.Expr{address}))
}

func (c *Checker) declareStatic(v *Variable, s *Specifiers, d *Declarator, hasInit bool) {
	name := c.names.Text(d.Name)
	switch {
	case s.storage == token.Register && d.AsmLabel != "":
		c.errorf(d.Pos, "global register variables are not supported")
	case s.storage == token.Register || s.auto && !s.inferred:
		c.errorf(d.Pos, "file-scope variable '%s' cannot be 'auto' or 'register'", name)
	case s.storage == token.Extern && hasInit && c.depth > 0:
		c.errorf(d.Pos, "'%s' is extern and in a block, so it cannot have an initializer", name)
	}
	var e *Entity
	if c.depth > 0 && s.storage == token.Static {
		c.checkUnique(d.Name, d.Pos, objectSymbol)
		e = c.newEntity(d.Name, d.Pos, v.typ, ast.NoLinkage)
	} else {
		e = c.declareLinked(s, d, v.typ)
	}
	c.applyEntityAttributes(e, d, v.typ)
	if s.threadLocal {
		e.Flags |= ast.ThreadLocal
	}
	if q := v.typ.Innermost().Qual; q&types.Const != 0 && q&types.Volatile == 0 {
		e.Flags |= ast.ReadOnly
	}
	visible := e.Type
	if old := c.lookup(d.Name); s.storage == token.Extern && v.typ.Len == types.UnknownLen && (old.entity != e || old.typ.Len == types.UnknownLen) {
		visible = v.typ // a length from a declaration that is out of sight does not count
	}
	c.bind(symbol{kind: objectSymbol, name: d.Name, pos: d.Pos, typ: visible, entity: e, used: e.Traits&attr.Unused != 0})
	v.typ, v.entity = e.Type, e
	switch {
	case hasInit:
		c.checkFirstDefinition(e, d.Pos)
		c.define(&e.Object, d.Pos)
		if !v.typ.IsArray() && !c.checkStorage(name, d.Pos, v.typ) {
			v.typ = types.Invalid
		}
	case e.Linkage == ast.NoLinkage:
		c.define(&e.Object, d.Pos)
		c.allocate(&e.Object)
	case s.storage != token.Extern && e.Is(ast.Defined) && c.dialect.SingleDefinitions:
		c.reportRedefinition(e, d.Pos)
	case s.storage != token.Extern && !e.Is(ast.Defined):
		c.define(&e.Object, d.Pos)
		e.Flags |= ast.Tentative
	}
}

func (c *Checker) applyEntityAttributes(e *Entity, d *Declarator, t *types.Type) {
	a := &d.Attrs
	e.Flags |= a.Flags
	e.Traits |= a.Traits
	c.alignEntity(e, a.Align, t)
	if a.Flags&ast.Weak != 0 && e.Linkage != ast.External {
		c.errorf(d.Pos, "'%s' is static, so it cannot be weak", e.Name)
	}
	if a.Format.Style != format.None {
		e.Format = a.Format
	}
	if a.Priority != 0 {
		e.Priority = a.Priority
	} else if e.Priority == 0 && e.Is(ast.Constructor|ast.Destructor) {
		e.Priority = math.MaxUint16
	}
	if d.AsmLabel != "" {
		e.Symbol = d.AsmLabel
	}
	if a.Alias != token.NoName && e.aliasFor != a.Alias {
		c.checkFirstDefinition(e, d.Pos)
		c.define(&e.Object, d.Pos)
		e.aliasFor = a.Alias
	}
	if a.Cleanup != token.NoName {
		c.warnf(diag.Attributes, d.Pos, "attribute 'cleanup' applies only to automatic variables")
	}
}

// declareFunction declares a function, or with defining set, starts to define it.
func (c *Checker) declareFunction(s *Specifiers, d *Declarator, t *types.Type, defining bool) *Entity {
	if s.storage == token.Register || s.auto || s.constexpr || s.threadLocal || s.storage == token.Static && c.depth > 0 {
		c.errorf(d.Pos, "invalid storage class for function '%s'", c.names.Text(d.Name))
	}
	c.refuseAlignas(s, "a function")
	if c.replacing() {
		c.policy.Function(headOf(s, d, t, defining))
	}
	e := c.declareLinked(s, d, t)
	c.applyEntityAttributes(e, d, t)

	// C99 and GNU C89 give "inline" and "extern inline" opposite meanings.
	inline, extern := d.Attrs.Flags&ast.Inline != 0, s.storage == token.Extern
	if e.Traits&attr.GNUInline != 0 || c.dialect.GNUInline {
		if defining && !e.Is(ast.Defined) {
			e.exported = false
		}
		e.exported = e.exported || inline && !extern || defining && !inline
	} else if c.depth == 0 && (!inline || extern) {
		e.exported = true
	}
	c.bind(symbol{kind: objectSymbol, name: d.Name, pos: d.Pos, typ: e.Type, entity: e})
	return e
}

// StaticAssert checks a static assertion. message may be empty.
func (c *Checker) StaticAssert(pos source.Pos, cond ast.Expr, message string) {
	switch v, ok := c.integerConstant(cond, "static assertion"); {
	case !ok || !v.IsZero():
	case message == "":
		c.errorf(pos, "static assertion failed")
	default:
		c.errorf(pos, "static assertion failed: %q", message)
	}
}
