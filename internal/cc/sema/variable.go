package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// BeginInitializer starts the initialiser of v.
func (c *Checker) BeginInitializer(v *Variable) *Initializer {
	in := c.newInitializer(v.typ, v.pos, v.entity != nil)
	c.static = c.static || v.constexpr
	return in
}

// finish ends the initialiser and completes its type. The Initializer stays
// readable until the next one begins.
func (in *Initializer) finish() {
	c := in.c
	c.EndRegion(in.region)
	c.freeInits = append(c.freeInits, in)
	if in.typ.Len == types.UnknownLen {
		in.typ = c.types.Array(in.typ.Elem, in.length)
	}
}

func (in *Initializer) resolve() *ast.Init {
	const bridged = 32 // gaps this short are cheaper to copy than to skip
	gap := int64(0)
	if in.static || in.prefersBytes() {
		gap = bridged
	}
	init := in.c.nodes.inits.New(in.log.resolve(in.typ.Size(), gap))
	init.Zero = init.Zero && !in.static
	return init
}

// initializeStatic gives o its type, its size and its initial value. It returns
// the code that computes the rest of that value in a step, or nil.
func (in *Initializer) initializeStatic(o *ast.Object) (rest ast.Expr) {
	c := in.c
	o.Type, o.Size, o.Init = in.typ, in.extent, in.resolve()
	rest = in.takeStores(o)
	c.refs = c.refs[:in.region.refs]
	c.allocate(o)
	for _, reloc := range o.Init.Relocs {
		c.refer(reloc.Target, in.pos)
	}
	o.Refs = c.takeRefs(in.region.refs)
	return rest
}

// initializeLocal gives local its type and returns its initial value.
func (in *Initializer) initializeLocal(local *ast.Local) *ast.Init {
	local.Type = in.typ
	in.c.checkStorage(local.Name, local.Pos, in.typ)
	if in.whole != nil {
		return &ast.Init{Stores: []ast.Store{{X: in.whole}}}
	}
	return in.resolve()
}

// EndInitializer finishes the declaration of v.
func (c *Checker) EndInitializer(v *Variable, in *Initializer) {
	in.finish()
	if v.typ.IsInvalid() {
		return
	}
	c.symbols[v.symbol].typ = in.typ
	if v.entity != nil {
		c.emitExpr(in.initializeStatic(&v.entity.Object))
		c.noteConstant(v, &v.entity.Object, in)
		return
	}
	ref := c.localRef(v.local, v.pos)
	switch {
	case in.typ.IsVLA():
		address := c.addressOf(v.pos, ref, types.Void)
		c.emitExpr(c.callLibrary("memset", v.pos, address, c.zero(types.Int, v.pos), c.sizeOf(in.typ, v.pos)))
	case in.whole != nil:
		if ref.T.Qual&types.Atomic != 0 {
			ref.T = ref.T.Unqualified() // initialisation is not an atomic operation
		}
		c.emitExpr(c.store(v.pos, ref, in.whole))
	case in.typ.IsScalar():
		c.emitExpr(c.store(v.pos, ref, c.zero(in.typ, v.pos)))
	default:
		c.emitExpr(in.prelude)
		c.emit(&ast.Decl{Placed: placed(v.pos), Local: v.local, Init: in.initializeLocal(v.local)})
	}
	c.noteConstant(v, v.local, in)
	c.armCleanup(v)
}

// noteConstant remembers the value of a const variable, for knownOr.
func (c *Checker) noteConstant(v *Variable, variable any, in *Initializer) {
	c.hasConstexpr = c.hasConstexpr || v.constexpr
	switch {
	case in.whole != nil && fold.IsConstant(in.whole):
		if in.typ.Qual == types.Const && (v.entity == nil || !v.entity.Is(ast.Weak)) {
			c.remember(variable, in.whole, v.constexpr)
		}
	case !v.constexpr:
	case in.whole != nil && in.typ.IsScalar():
		c.errorf(in.whole.Pos(), "the initializer of a constexpr variable must be a constant")
	default:
		c.remember(variable, nil, true)
	}
}

// BeginCompoundLiteral starts the initialiser of a compound literal. One that
// is part of a static initialiser is static, as gcc allows.
func (c *Checker) BeginCompoundLiteral(pos source.Pos, name TypeName) *Initializer {
	t := name.Type
	if t.IsVLA() || t.IsFunc() || !t.IsComplete() && !t.IsArray() {
		c.errorf(pos, "a compound literal cannot have type '%s'", t)
		t = types.Invalid
	}
	in := c.newInitializer(t, pos, c.static || c.depth == 0 && c.skipping == 0)
	in.sizes, in.align = name.sizes, name.align
	return in
}

// EndCompoundLiteral returns the literal.
func (c *Checker) EndCompoundLiteral(in *Initializer) ast.Expr {
	in.finish()
	t, pos := in.typ, in.pos
	switch {
	case t.IsInvalid():
		return Bad(pos)
	case in.static:
		o := c.newAnonymous(t, pos)
		o.Align = max(o.Align, in.align)
		if rest := in.initializeStatic(o); rest != nil {
			return c.deref(pos, c.sequence(rest, c.addressOf(pos, c.referTo(o), t)))
		}
		c.refer(o, pos)
		return c.globalRef(o, t, pos)
	}
	local := c.newLocal("", t, pos)
	if c.dialect.StatementsAreBlocks {
		c.alive = append(c.alive, local)
	}
	c.alignLocal(local, in.align)
	literal := &ast.CompoundLit{Typed: typed(t, pos), Local: local, Init: in.initializeLocal(local)}
	if setup := c.sequence(in.sizes, in.prelude); setup != nil {
		return c.deref(pos, c.sequence(setup, c.addressOf(pos, literal, t)))
	}
	return literal
}
