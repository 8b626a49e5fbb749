package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// stepName is what backtraces and __func__ call the code that an input runs.
const stepName = "<top level>"

// A Value is the result of an expression, once its step has run.
type Value struct {
	Type   *types.Type // nil if there is none
	Object *ast.Object // holds the value or, if Indirect, its address
	// Indirect is set for arrays and functions, which are not copied.
	Indirect bool
}

// BeginStep starts the function that runs an item. It opens no scope, so what
// the item declares is at file scope, and outlives the call.
func (c *Checker) BeginStep(pos source.Pos) {
	c.BeginExternal()
	t := c.types.Func(types.Signature{Result: types.Void, Prototype: true})
	c.prompt.step = c.newEntity(c.names.Intern(stepName), pos, t, ast.NoLinkage)
	c.prompt.step.Flags |= ast.NoInline // a loop that times it must really call it
	c.fn = function{entity: c.prompt.step, def: c.nodes.funcs.New(ast.Func{}), result: types.Void, reachable: true}
}

// inStep reports whether code is being added to a step.
func (c *Checker) inStep() bool {
	return c.prompt != nil && c.fn.entity != nil && c.fn.entity == c.prompt.step
}

// endStep defines the step, unless it has nothing to do.
func (c *Checker) endStep() {
	if !c.inStep() {
		return
	}
	for _, r := range c.prompt.reset {
		c.emitExpr(c.copyObject(r.to.Pos, c.referTo(r.to), c.referTo(r.from)))
	}
	e, def := c.fn.entity, c.fn.def
	c.resolveGotos()
	if len(c.stmts) > 0 {
		def.Body = c.nodes.blocks.New(ast.Block{Placed: placed(e.Pos), List: c.nodes.stmts.Clone(c.stmts)})
		def.Locals, def.End = c.nodes.localLists.Clone(c.locals), e.Pos
		c.define(&e.Object, e.Pos)
		e.Func, e.Refs = def, c.takeRefs(0)
		c.prompt.item.Step = &e.Object
	}
	c.stmts, c.fn.entity = c.stmts[:0], nil
}

// referTo returns the lvalue o. Its uses are not all known, as later inputs and
// the host may have more.
func (c *Checker) referTo(o *ast.Object) ast.Expr {
	o.Flags |= ast.Escapes | ast.Written
	c.refer(o, o.Pos)
	return c.globalRef(o, o.Type, o.Pos)
}

// copyObject returns an assignment of from to to, which may be arrays.
func (c *Checker) copyObject(pos source.Pos, to, from ast.Expr) ast.Expr {
	bytes := c.types.NewRecord(types.KindStruct, "")
	bytes.Record.Layout([]types.Field{{Name: "bytes", Type: c.types.Array(types.Char, to.Type().Size())}}, 0, 0)
	return c.store(pos, c.reinterpret(to, bytes, 0), c.reinterpret(from, bytes, 0))
}

// newResult returns a static object for a step to fill.
func (c *Checker) newResult(t *types.Type, pos source.Pos) *ast.Object {
	o := c.newAnonymous(t, pos)
	c.allocate(o)
	return o
}

// ShowValue ends a step with an expression whose value the user is to see.
func (c *Checker) ShowValue(e ast.Expr) {
	t, pos := typeOf(e), e.Pos()
	value := Value{Type: t}
	switch {
	case t.IsVoid() || t.IsInvalid():
		c.ValueStmt(e)
		return
	case t.IsVariablyModified(): // whose sizes end with the step
		e, value.Type = c.convertExactly(c.rvalue(e), types.VoidPtr), types.VoidPtr
	case t.IsArray() && !ast.IsLvalue(e):
		value.Object = c.newResult(t, pos)
		c.emitExpr(c.copyObject(pos, c.referTo(value.Object), e))
	case t.IsArray() && t.IsComplete() || t.IsFunc():
		e, value.Indirect = c.addressOf(pos, e, t), true
	default:
		e = c.rvalue(e)
		value.Type = typeOf(e)
	}
	if value.Object == nil && !isBad(e) {
		value.Object = c.newResult(typeOf(e), pos)
		c.emitExpr(c.store(pos, c.referTo(value.Object), e))
	}
	c.prompt.item.Value = value
}

// ShowLength is ShowValue for the length of an array, as a long.
func (c *Checker) ShowLength(e ast.Expr) {
	c.ShowValue(c.convertExactly(c.rvalue(e), types.Long))
}

// IsVariableLength reports whether e, as the length of an array, is valid but not constant.
func (c *Checker) IsVariableLength(e ast.Expr) bool {
	return e.Type().IsInteger() && !isConstant(c.rvalue(e))
}

// StandInLength returns a constant to check an array with until its length is known.
func (c *Checker) StandInLength(pos source.Pos) ast.Expr { return c.intConst(types.Long, 1, pos) }

// SetLastValue gives _ its meaning. The zero Value leaves it without one.
func (c *Checker) SetLastValue(v Value) { c.prompt.last = v }

// lastValue returns what the undeclared identifier stands for if it is _, or else nil.
func (c *Checker) lastValue(tok token.Token) ast.Expr {
	if !c.inStep() || c.names.Text(tok.Name) != "_" {
		return nil
	}
	last := c.prompt.last
	if last.Type == nil {
		return c.badf(tok.Pos, "'_' stands for the last value, and there is none")
	}
	c.refer(last.Object, tok.Pos)
	ref := c.globalRef(last.Object, last.Object.Type, tok.Pos)
	if last.Indirect {
		return c.deref(tok.Pos, ref)
	}
	return ref
}

// callAtPrompt calls an undeclared function. A function's body may call one
// that is defined later, but a step is about to run.
func (c *Checker) callAtPrompt(tok token.Token, args []ast.Expr) ast.Expr {
	if !c.inStep() {
		return c.callImplicit(tok, args)
	}
	return c.Call(tok.Pos, c.undeclared(tok), args)
}

// takeStores removes from the initial value of o the parts that are not
// constant, which only a step allows. It returns the code that stores them, or nil.
func (in *Initializer) takeStores(o *ast.Object) ast.Expr {
	c, stores := in.c, o.Init.Stores
	if len(stores) == 0 {
		return nil
	}
	o.Init.Stores, o.Flags = nil, o.Flags&^ast.ReadOnly
	c.prompt.item.Computed = true
	code := in.prelude
	for _, s := range stores {
		code = c.sequence(code, c.store(in.pos, c.storePlace(c.referTo(o), s), s.X))
	}
	in.region.refs = len(c.refs) // they belong to the step now
	return code
}

// storePlace returns the part of object that s is for.
func (c *Checker) storePlace(object ast.Expr, s ast.Store) ast.Expr {
	if s.BitField == nil {
		return c.reinterpret(object, typeOf(s.X), s.Offset)
	}
	// A record of just the bytes that the bit-field touches.
	field := *s.BitField
	field.Offset = 0
	holder := c.types.NewRecord(types.KindStruct, "")
	r := holder.Record
	r.Fields, r.Size, r.Complete = []types.Field{field}, (int64(field.BitOffset)+int64(field.Width)+7)/8, true
	return c.member(object.Pos(), c.reinterpret(object, holder, s.Offset), &r.Fields[0])
}
