package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// A step is a function that holds what an item at a prompt does at run time: its
// statements, and the parts of its initialisers that are not constant.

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
func (ed *Editor) BeginStep(pos source.Pos) {
	c := ed.c
	c.BeginExternal()
	t := c.types.Func(types.Signature{Result: types.Void, Prototype: true})
	step := c.newEntity(c.names.Intern(stepName), pos, t, ast.NoLinkage)
	step.Flags |= ast.NoInline // a loop that times it must really call it
	c.fn = function{entity: step, def: c.nodes.funcs.New(ast.Func{}), result: types.Void, reachable: true, isStep: true}
}

// InStep reports whether code is being added to a step.
func (ed *Editor) InStep() bool { return ed.c.fn.inStep() }

func (fn *function) inStep() bool { return fn.isStep && fn.entity != nil }

// Copy appends to the step an assignment of one static object to another.
func (ed *Editor) Copy(to, from *ast.Object) {
	c := ed.c
	c.emitExpr(c.copyObject(to.Pos, c.referTo(to), c.referTo(from)))
}

// EndStep returns the finished step, or nil if that has nothing to do. If computed
// is set, it does part of the work of an initialiser.
func (ed *Editor) EndStep() (step *ast.Object, computed bool) {
	c := ed.c
	e, def := c.fn.entity, c.fn.def
	c.resolveGotos()
	if len(c.stmts) > 0 {
		def.Body = c.nodes.blocks.New(ast.Block{Placed: placed(e.Pos), List: c.nodes.stmts.Clone(c.stmts)})
		def.Locals, def.End = c.nodes.localLists.Clone(c.locals), e.Pos
		c.define(&e.Object, e.Pos)
		e.Func, e.Refs = def, c.takeRefs(0)
		step = &e.Object
	}
	c.stmts, c.fn.entity = c.stmts[:0], nil
	return step, c.fn.initializes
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

// SaveValue appends to the step code that leaves the value of e where it outlives the call.
func (ed *Editor) SaveValue(e ast.Expr) Value {
	c, t, pos := ed.c, typeOf(e), e.Pos()
	value := Value{Type: t}
	switch {
	case t.IsVoid() || t.IsInvalid():
		c.ValueStmt(e)
		return Value{}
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
	return value
}

// SaveLength is SaveValue for the length of an array, as a long.
func (ed *Editor) SaveLength(e ast.Expr) Value {
	return ed.SaveValue(ed.c.convertExactly(ed.c.rvalue(e), types.Long))
}

// LoadValue returns an expression for a value that an earlier step has saved.
func (ed *Editor) LoadValue(v Value, pos source.Pos) ast.Expr {
	c := ed.c
	c.refer(v.Object, pos)
	ref := c.globalRef(v.Object, v.Object.Type, pos)
	if v.Indirect {
		return c.deref(pos, ref)
	}
	return ref
}

// Reject reports an error and returns an expression to stand for the culprit.
func (ed *Editor) Reject(pos source.Pos, message string) ast.Expr {
	return ed.c.badf(pos, "%s", message)
}

// IsVariableLength reports whether e, as the length of an array, is valid but not constant.
func (ed *Editor) IsVariableLength(e ast.Expr) bool {
	return e.Type().IsInteger() && !fold.IsConstant(ed.c.rvalue(e))
}

// StandInLength returns a constant to check an array with until its length is known.
func (ed *Editor) StandInLength(pos source.Pos) ast.Expr { return ed.c.intConst(types.Long, 1, pos) }

// takeStores removes from the initial value of o the parts that are not
// constant, which only a step allows. It returns the code that stores them, or nil.
func (in *Initializer) takeStores(o *ast.Object) ast.Expr {
	c, stores := in.c, o.Init.Stores
	if len(stores) == 0 {
		return nil
	}
	o.Init.Stores, o.Flags = nil, o.Flags&^ast.ReadOnly
	c.fn.initializes = true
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
