package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// noteAccess records how the object that holds the lvalue e is used.
func noteAccess(e ast.Expr, how ast.Flags) {
	switch root := ast.RootOf(e).(type) {
	case *ast.GlobalRef:
		if root.Object.Flags&how != how {
			root.Object.Flags |= how
		}
	case *ast.LocalRef:
		root.Local.AddrTaken = root.Local.AddrTaken || how&ast.AddrTaken != 0
	case *ast.CompoundLit:
		root.Local.AddrTaken = root.Local.AddrTaken || how&ast.AddrTaken != 0
	}
}

// addressOf returns the address of e as a pointer to target.
func (c *Checker) addressOf(pos source.Pos, e ast.Expr, target *types.Type) ast.Expr {
	if ref, ok := ast.RootOf(e).(*ast.LocalRef); ok && ref.Local.Register {
		return c.badf(pos, "cannot take the address of register variable '%s'", ref.Local.Name)
	}
	noteAccess(e, ast.Escapes)
	return c.borrowAddress(pos, e, target)
}

// borrowAddress is addressOf for a pointer that is dereferenced at once.
func (c *Checker) borrowAddress(pos source.Pos, e ast.Expr, target *types.Type) ast.Expr {
	t := c.types.Pointer(target)
	if offset, ok := absoluteAddress(e); ok {
		return c.intConst(t, offset, pos)
	}
	noteAccess(e, ast.AddrTaken)
	return c.nodes.addrOfs.New(ast.AddrOf{Typed: typed(t, pos), X: e})
}

// absoluteAddress evaluates the address of an lvalue like ((T *)0)->member.
func absoluteAddress(e ast.Expr) (int64, bool) {
	var offset int64
	for {
		switch x := e.(type) {
		case *ast.Member:
			e, offset = x.X, offset+x.Field.Offset
		case *ast.Deref:
			if base, ok := x.X.(*ast.IntConst); ok {
				return base.Value + offset, true
			}
			return 0, false
		default:
			return 0, false
		}
	}
}

// AddressOf returns &e.
func (c *Checker) AddressOf(pos source.Pos, e ast.Expr) ast.Expr {
	if isBad(e) {
		return e
	}
	if m, ok := e.(*ast.Member); ok && m.Field.IsBitField {
		return c.badf(pos, "cannot take the address of bit-field '%s'", m.Field.Name)
	}
	if !ast.IsLvalue(e) {
		return c.badf(pos, "the operand of '&' must be an lvalue")
	}
	return c.addressOf(pos, e, e.Type())
}

// Deref returns *e.
func (c *Checker) Deref(pos source.Pos, e ast.Expr) ast.Expr {
	switch e = c.rvalue(e); {
	case isBad(e):
		return e
	case !e.Type().IsPointer() || typeOf(e) == types.NullPtr:
		return c.badf(pos, "the operand of unary '*' must be a pointer, not '%s'", typeOf(e))
	}
	return c.deref(pos, e)
}

func (c *Checker) deref(pos source.Pos, pointer ast.Expr) ast.Expr {
	return c.nodes.derefs.New(ast.Deref{Typed: typed(pointer.Type().Elem, pos), X: pointer})
}

// reinterpret returns the lvalue of type t at a byte offset in the lvalue e.
func (c *Checker) reinterpret(e ast.Expr, t *types.Type, offset int64) ast.Expr {
	pos := e.Pos()
	pointer := c.borrowAddress(pos, e, c.types.Aliasing(t))
	return c.deref(pos, c.offsetPointer(pos, pointer, c.intConst(types.Long, offset, pos), 1))
}

func isPunned(e ast.Expr) bool {
	if m, ok := e.(*ast.Member); ok && m.Punned {
		return true
	}
	t := e.Type()
	return t.MayAlias || t.Record != nil && (t.Record.Union || t.Record.MayAlias)
}

// Index returns x[i].
func (c *Checker) Index(pos source.Pos, x, i ast.Expr) ast.Expr {
	if x.Type().IsInteger() && !i.Type().IsVector() {
		x, i = i, x
	}
	if t := x.Type(); t.IsArray() || t.IsVector() {
		elem := c.types.Qualified(t.Elem, t.Qual)
		if t.IsVector() || isPunned(x) {
			elem = c.types.Aliasing(elem)
		}
		x = c.borrowAddress(pos, x, elem)
	}
	x, i = c.rvalue(x), c.rvalue(i)
	switch {
	case isBad(x) || isBad(i):
		return Bad(pos)
	case !x.Type().IsPointer() || x.Type().Elem.IsFunc():
		return c.badf(pos, "only an array or a pointer can be subscripted, not '%s'", typeOf(x))
	case !i.Type().IsInteger():
		return c.badf(pos, "an array subscript must be an integer, not '%s'", typeOf(i))
	}
	return c.Deref(pos, c.pointerAdd(pos, x, i, 1))
}

// Dot returns x.name.
func (c *Checker) Dot(pos source.Pos, x ast.Expr, name token.Token) ast.Expr {
	t := x.Type()
	switch {
	case t.IsInvalid():
		return x
	case t.IsPointer() && t.Elem.IsRecord():
		return c.badf(pos, "'%s' is a pointer; did you mean to use '->'?", typeOf(x))
	case !t.IsRecord():
		return c.badf(pos, "request for member '%s' in '%s', which is not a struct or union", c.names.Text(name.Name), typeOf(x))
	}
	for text := c.names.Text(name.Name); ; {
		r := x.Type().Record
		i := c.findField(r, text)
		if i < 0 {
			c.reportNoMember(t, name)
			return Bad(pos)
		}
		if r.Fields[i].Unavailable {
			c.reportUnavailable(text, name.Pos)
		}
		x = c.member(pos, x, &r.Fields[i])
		if r.Fields[i].Name != "" {
			return x
		}
	}
}

func (c *Checker) member(pos source.Pos, x ast.Expr, f *types.Field) ast.Expr {
	outer, isMember := x.(*ast.Member)
	t := c.types.Qualified(f.Type, x.Type().Qual&(types.Const|types.Volatile))
	return c.nodes.members.New(ast.Member{
		Typed: typed(t, pos), X: x, Field: f,
		Punned: isPunned(x), Packed: f.Packed || isMember && outer.Packed,
	})
}

// Arrow returns x->name.
func (c *Checker) Arrow(pos source.Pos, x ast.Expr, name token.Token) ast.Expr {
	switch x = c.rvalue(x); {
	case isBad(x):
		return x
	case x.Type().IsRecord():
		return c.badf(pos, "'%s' is not a pointer; did you mean to use '.'?", typeOf(x))
	case !x.Type().IsPointer() || !x.Type().Elem.IsRecord():
		return c.badf(pos, "the left side of '->' must point to a struct or union, but has type '%s'", typeOf(x))
	}
	return c.Dot(pos, c.deref(pos, x), name)
}

// Part returns __real__ x or __imag__ x.
func (c *Checker) Part(pos source.Pos, x ast.Expr, imag bool) ast.Expr {
	t := x.Type()
	switch {
	case t.IsInvalid(), t.IsReal() && !imag:
		return x
	case t.IsReal():
		return c.discard(c.rvalue(x), c.zero(t.Unqualified(), pos))
	case !t.IsComplex():
		return c.badf(pos, "'%s' has no real or imaginary part", typeOf(x))
	}
	if re, im, ok := fold.ComplexParts(c.knownOr(x)); ok {
		if imag {
			return im
		}
		return re
	}
	return &ast.Part{Typed: typed(c.types.Qualified(t.Elem, t.Qual&^types.Atomic), pos), X: x, Imag: imag}
}

// checkModifiable reports whether e can be stored to; role describes it for a message.
func (c *Checker) checkModifiable(e ast.Expr, pos source.Pos, role string) bool {
	switch t := e.Type(); {
	case t.IsInvalid():
	case !ast.IsLvalue(e) || t.IsFunc():
		c.errorf(pos, "%s must be an lvalue", role)
	case t.IsArray():
		c.errorf(pos, "%s cannot be an array", role)
	case !t.IsComplete():
		c.errorf(pos, "%s has incomplete type '%s'", role, t)
	case t.Qual&types.Const != 0 || t.Record != nil && t.Record.HasConst:
		c.errorf(pos, "cannot modify read-only %s", describeLvalue(e))
	default:
		noteAccess(e, ast.Written)
		return c.checkValueType(t, pos)
	}
	return false
}

func describeLvalue(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.LocalRef:
		return "variable '" + e.Local.Name + "'"
	case *ast.GlobalRef:
		return "variable '" + e.Object.Name + "'"
	case *ast.Member:
		return "member '" + e.Field.Name + "'"
	}
	return "location of type '" + e.Type().String() + "'"
}

func (c *Checker) store(pos source.Pos, x, y ast.Expr) ast.Expr {
	return c.nodes.assigns.New(ast.Assign{Typed: typed(typeOf(x), pos), X: x, Y: y})
}

// Assign returns x = y.
func (c *Checker) Assign(pos source.Pos, x, y ast.Expr) ast.Expr {
	if !c.checkModifiable(x, pos, "the left side of an assignment") {
		return Bad(pos)
	}
	return c.store(pos, x, c.assignable(y, x.Type(), purpose{kind: assigning}))
}

// CompoundAssign returns x op= y.
func (c *Checker) CompoundAssign(pos source.Pos, op ast.Op, x, y ast.Expr) ast.Expr {
	if !c.checkModifiable(x, pos, "the left side of an assignment") {
		return Bad(pos)
	}
	return c.update(pos, op, x, c.rvalue(y), false)
}

// Increment returns ++x or x++ if op is Add, and --x or x-- if it is Sub.
func (c *Checker) Increment(pos source.Pos, op ast.Op, x ast.Expr, post bool) ast.Expr {
	role := "the operand of '++'"
	if op == ast.Sub {
		role = "the operand of '--'"
	}
	if !c.checkModifiable(x, pos, role) {
		return Bad(pos)
	}
	if t := x.Type(); !t.IsScalar() && !t.IsVector() {
		return c.badf(pos, "%s cannot have type '%s'", role, t)
	}
	return c.update(pos, op, x, c.intConst(c.intType, 1, pos), post)
}

func (c *Checker) update(pos source.Pos, op ast.Op, x, y ast.Expr, post bool) ast.Expr {
	t := typeOf(x)
	compute := t
	switch {
	case t.IsPointer() && y.Type().IsInteger() && (op == ast.Add || op == ast.Sub):
		index, scale := c.stride(pos, t, y)
		if op == ast.Sub {
			op, scale = ast.Add, -scale
		}
		if y = index; scale != 1 {
			y = c.arithmetic(ast.Mul, pos, typeOf(index), index, c.intConst(typeOf(index), scale, pos))
		}
	case !t.IsVector() && y.Type().IsVector():
		return c.badOperands(pos, op, x, y)
	default:
		compute, _, y = c.operands(pos, op, x, y)
	}
	if isBad(y) || compute.IsInvalid() {
		return Bad(pos)
	}
	return c.nodes.updates.New(ast.Update{Typed: typed(t, pos), Op: op, Post: post, X: x, Y: y, Compute: compute})
}
